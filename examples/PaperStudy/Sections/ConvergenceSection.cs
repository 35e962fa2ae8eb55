using ScottPlot;
using ScottPlot.Plottables;

namespace PaperStudy;

/// <summary>The error against the sample size, for every integrand and variant: its level, its rate and its plot.</summary>
static class ConvergenceSection
{
    /// <summary>The variance of a mean of independent points is σ² / n.</summary>
    private const double MonteCarloSlope = -1;

    public static void Write(Report report, Convergence[] curves, Effort effort)
    {
        WriteRatios(report, curves, effort);
        WriteRates(report, curves);
        foreach (var figure in curves.GroupBy(run => run.Output).SelectMany(output => output.GroupBy(run => (run.Output, run.Family))))
        {
            report.Figure(Draw([.. figure]), $"{figure.Key.Family}: {figure.Key.Output.Name}", height: 520);
        }

        var data =
            from run in curves
            from point in run.Curve.Sizes.Zip(run.Curve.LogErrors.Select(double.Exp10))
            select new object[] { run.Output.Name, run.Family, run.Variant.Name, point.First, run.Output.ErrorName, point.Second };
        report.Csv("convergence.csv", "integrand,family,variant,points,measure,error", data);
    }

    private static void WriteRatios(Report report, Convergence[] curves, Effort effort)
    {
        report.Section("Which scrambling wins?");
        report.Paragraph($"""
            Each entry is a variant's error divided by that of random scrambling, as the geometric mean over all sample sizes,
            from {effort.Replicates} replicates where the paper has {Printed.Replicates}.
            Scrambling is nested for Faure and linear for Halton.
            An entry is blue if its whole interval is below 1, so that the variant beats scrambling, and red if it is above.
            """);
        Convergence[] others = [.. curves.Where(run => !run.Variant.IsScrambled)];
        WriteTables(report, others, run =>
        {
            Measured ratio = run.AgainstScrambling(curves);
            return SignedCells.Of(ratio.Map(Math.Log), Numbers.Stacked(ratio, Numbers.Ratio));
        });

        var data =
            from run in others
            let ratio = run.AgainstScrambling(curves)
            select new object[] { run.Output.Name, run.Family, run.Variant.Name, ratio.Value, ratio.Low, ratio.High };
        report.Csv("ratios.csv", "integrand,family,variant,ratio,low,high", data);
    }

    private static void WriteRates(Report report, Convergence[] curves)
    {
        Measured[] controls = [.. curves.Where(run => run.Variant == Variant.MonteCarlo).Select(run => run.Curve.Slope)];
        report.Section("Convergence rates");
        report.Paragraph("""
            Each entry is the slope of the least-squares line through log error against log n, so the error falls about as n to that power.
            The sizes are nested, so the errors along a curve share their replicates and are correlated.
            The interval therefore comes from a jackknife, which fits the line again with each whole replicate left out.
            It covers the noise of the replicates. It does not say that a curve is straight, or that its rate lasts beyond these sizes.
            """);
        report.Paragraph($"""
            As a check, the true slope of Monte Carlo is {MonteCarloSlope},
            and {controls.Count(slope => slope.Covers(MonteCarloSlope))} of its {controls.Length} intervals cover that.
            """);
        WriteTables(report, curves, run => Numbers.PlusMinus(run.Curve.Slope));

        var data =
            from run in curves
            let slope = run.Curve.Slope
            select new object[] { run.Output.Name, run.Family, run.Variant.Name, slope.Value, slope.StandardError };
        report.Csv("rates.csv", "integrand,family,variant,slope,standard_error", data);
        report.Paragraph("Faure is on the left and Halton on the right. The legends repeat the slopes.");
    }

    /// <summary>A table for each family, with a row for each output and a column for each variant.</summary>
    private static void WriteTables(Report report, Convergence[] curves, Func<Convergence, Cell> entry)
    {
        foreach (var family in curves.GroupBy(run => run.Family))
        {
            string[] header = [$"{family.Key}", .. family.Select(run => run.Variant.Name).Distinct()];
            report.Table(header, family.GroupBy(run => run.Output).Select(row => (Cell[])[row.Key.Name, .. row.Select(entry)]));
        }
    }

    private static Plot Draw(Convergence[] runs)
    {
        Plot plot = Charts.WithLegendBelow();
        foreach (Convergence run in runs)
        {
            Scatter line = plot.Add.Scatter(run.Curve.LogSizes, run.Curve.LogErrors, Color.FromHex(run.Variant.Color));
            line.LegendText = $"{run.Variant.Name}: {Numbers.PlusMinus(run.Curve.Slope)}";
            line.MarkerSize = 3;
            line.LineWidth = 1.5f;
        }

        double[] logSizes = runs[0].Curve.LogSizes;
        double[] logErrors = [.. runs.SelectMany(run => run.Curve.LogErrors)];
        Charts.UseLogTicks(plot.Axes.Bottom, logSizes[0], logSizes[^1], n => $"{n:N0}");
        Charts.UseLogTicks(plot.Axes.Left, logErrors.Min(), logErrors.Max(), Charts.Scientific);
        Charts.LabelAxes(plot, "points n", runs[0].Output.ErrorName);
        return plot;
    }
}
