using ScottPlot;
using ScottPlot.Plottables;

namespace PaperStudy;

/// <summary>The criterion c against the error, over random choices of factors and permutations.</summary>
static class PredictionSection
{
    public static void Write(Report report, Prediction[] predictions, Effort effort)
    {
        report.Section("Does a low c predict a low error?");
        report.Paragraph($"""
            For each integrand we draw {effort.Choices} sets of factors for Faure, and as many sets of digit permutations for Halton.
            Each is scored on its first {Printed.CommonCount} points with |k| ≤ ⌈log₂ n⌉,
            and its error comes from {effort.Replicates} shifts of those points.
            The entries are Spearman's rank correlations: 1 if a criterion puts the choices in the order of their errors,
            and 0 if it says nothing. They are marked where the interval leaves out 0, which one in twenty does by chance.
            """);
        report.Paragraph("""
            The last column correlates the errors from one half of the shifts with those from the other.
            Where that is near 0, the choices differ by less than the noise, and no criterion could be seen to rank them.
            """);
        foreach (var family in predictions.GroupBy(prediction => prediction.Family))
        {
            report.Table([$"{family.Key}", "c and error", "c̄ and error", "Error and error"], family.Select(Row), TableStyle.Half);
        }

        var correlations =
            from prediction in predictions
            from entry in Correlations(prediction)
            let rho = entry.Correlation
            select new object[] { prediction.Output.Name, prediction.Family, entry.Predictor, rho.Value, rho.Low, rho.High };
        report.Csv("correlations.csv", "integrand,family,predictor,spearman,low,high", correlations);

        report.Paragraph("The named choices are drawn for comparison, and are no part of the correlations.");
        foreach (Prediction prediction in predictions.GroupBy(prediction => prediction.Output).SelectMany(output => output))
        {
            string title = $"{prediction.Family}: {prediction.Output.Name}; ρ = {prediction.ByWorst.Value:F2}";
            report.Figure(Draw(prediction), title, height: 460);
        }

        var choices =
            from prediction in predictions
            from choice in prediction.Drawn.Concat(prediction.Named)
            select new object[] { prediction.Output.Name, prediction.Family, choice.Variant.Name, choice.Worst, choice.Mean, choice.Error };
        report.Csv("choices.csv", "integrand,family,choice,worst,mean,error", choices);
    }

    private static (string Predictor, Measured Correlation)[] Correlations(Prediction prediction) =>
        [("worst", prediction.ByWorst), ("mean", prediction.ByMean), ("other half", prediction.Repeatability)];

    private static Cell[] Row(Prediction prediction) =>
        [prediction.Output.Name, .. Correlations(prediction).Select(entry => Entry(entry.Correlation))];

    private static Cell Entry(Measured rho) => Cell.MarkedIf(!rho.Covers(0), Numbers.Stacked(rho, Numbers.TwoDecimals));

    private static Plot Draw(Prediction prediction)
    {
        Plot plot = Charts.WithLegendBelow();
        AddChoices(plot, prediction.Drawn, MarkerShape.FilledCircle, size: 6);
        foreach (Choice named in prediction.Named)
        {
            AddChoices(plot, [named], MarkerShape.FilledDiamond, size: 12);
        }

        Choice[] all = [.. prediction.Drawn, .. prediction.Named];
        double[] logScores = [.. all.Select(choice => Math.Log10(choice.Worst))];
        double[] logErrors = [.. all.Select(choice => Math.Log10(choice.Error))];
        Charts.UseLogTicks(plot.Axes.Bottom, logScores.Min(), logScores.Max(), score => $"{score:G6}");
        Charts.UseLogTicks(plot.Axes.Left, logErrors.Min(), logErrors.Max(), Charts.Scientific);
        Charts.LabelAxes(plot, "c", prediction.Output.ErrorName);
        return plot;
    }

    private static void AddChoices(Plot plot, Choice[] choices, MarkerShape shape, float size)
    {
        double[] logScores = [.. choices.Select(choice => Math.Log10(choice.Worst))];
        double[] logErrors = [.. choices.Select(choice => Math.Log10(choice.Error))];
        Scatter points = plot.Add.ScatterPoints(logScores, logErrors, Color.FromHex(choices[0].Variant.Color));
        points.LegendText = choices[0].Variant.Name;
        points.MarkerShape = shape;
        points.MarkerSize = size;
    }
}
