using ScottPlot;
using ScottPlot.Plottables;

namespace PaperStudy;

/// <summary>Where each deterministic choice falls among the MSEs of random scrambles, and the check against the paper's captions.</summary>
static class HistogramSection
{
    private const int Bins = 70;
    private const double MarginInDecades = 0.2;

    /// <summary>A caption is an MSE from 25 replicates, so it is not expected to agree more closely than this.</summary>
    private const double CaptionFactor = 3;

    public static void Write(Report report, Histogram[] histograms, Effort effort)
    {
        report.Section("Ranks at fixed sizes");
        report.Paragraph($"""
            Each entry is the share of {effort.Draws} random scramblings that a variant beats, and is marked if above one half.
            A scrambling's MSE comes from {Printed.Replicates} replicates, as in the paper.
            A variant's comes from {effort.MarkReplicates}, so that it is not just one more noisy draw.
            The brackets give the shares at the two ends of that MSE's interval.
            The finite number of scramblings adds up to {Numbers.Percent(1 / Math.Sqrt(effort.Draws))} either way.
            """);
        WriteRanks(report, histograms);

        report.Paragraph("""
            Bars count the MSEs of random scrambling, and lines mark the other variants, with the share that each beats in the legend.
            The axis is logarithmic, so that none has to be left out. Lines differ in height only because they can coincide:
            the variants share their shifts, and at n = b^k the factors of Faure barely change these integrals.
            h0 is on the left and h1 on the right.
            """);
        foreach (Histogram histogram in histograms)
        {
            report.Figure(Draw(histogram), $"{histogram.Caption.Family}: {histogram.Name}", height: 420);
        }

        report.Csv("histograms.csv", "integrand,family,points,variant,mse", histograms.SelectMany(Data));
        WriteCaptions(report, histograms);
    }

    public static Plot Draw(Histogram histogram)
    {
        double[] logs = [.. histogram.Draws.Concat(histogram.Marks.Select(mark => mark.Error.Value)).Select(Math.Log10)];
        double low = logs.Min() - MarginInDecades;
        double high = logs.Max() + MarginInDecades;
        Bar[] bars = Bars(histogram.Draws, width: (high - low) / Bins);
        double top = 1.1 * bars.Max(bar => bar.Value);

        Plot plot = Charts.WithLegendBelow();
        plot.Add.Bars(bars).LegendText = Variant.Scrambled(histogram.Caption.Family).Name;
        foreach ((int i, Mark mark) in histogram.Marks.Index())
        {
            // Each line is shorter than the one before, so that one that lies on another leaves its head in view.
            double x = Math.Log10(mark.Error.Value);
            double height = top * (0.95 - 0.08 * i);
            Color color = Color.FromHex(mark.Variant.Color);
            LinePlot line = plot.Add.Line(x, 0, x, height);
            line.Color = color;
            line.LineWidth = 2;
            line.LegendText = $"{mark.Variant.Name}: {Numbers.Percent(mark.Beats.Value)}";
            plot.Add.Marker(x, height, MarkerShape.FilledCircle, size: 8, color);
        }

        plot.Axes.SetLimits(low, high, 0, top);
        Charts.UseLogTicks(plot.Axes.Bottom, low, high, Charts.Scientific);
        Charts.LabelAxes(plot, "MSE", "count");
        return plot;
    }

    private static void WriteRanks(Report report, Histogram[] histograms)
    {
        foreach (var family in histograms.GroupBy(histogram => histogram.Caption.Family))
        {
            string[] header = [$"{family.Key}", .. family.First().Marks.Select(mark => mark.Variant.Name)];
            report.Table(header, family.Select(histogram => (Cell[])[histogram.Name, .. histogram.Marks.Select(Share)]));
        }

        var data =
            from histogram in histograms
            from mark in histogram.Marks
            let setting = histogram.Caption
            let integrand = histogram.Output.Name
            let share = mark.Beats
            select new object[] { integrand, setting.Family, setting.Count, mark.Variant.Name, share.Value, share.Low, share.High };
        report.Csv("ranks.csv", "integrand,family,points,variant,share_beaten,low,high", data);
    }

    private static Cell Share(Mark mark)
    {
        Measured share = mark.Beats;
        string text = share.Low == share.High ? Numbers.Percent(share.Value) : Numbers.Stacked(share, Numbers.Percent);
        return Cell.MarkedIf(share.Value > 0.5, text);
    }

    private static void WriteCaptions(Report report, Histogram[] histograms)
    {
        report.Heading("The paper's captions");
        report.Paragraph($"""
            The captions give the MSE of the mean of all 25 replicates, so they are multiplied by 25 here.
            Each is itself an estimate from 25 draws. A ratio beyond a factor {CaptionFactor} is marked.
            """);
        report.Table(["Regular, with a shift", "Our MSE", "25 × caption", "Ratio"], histograms.Select(CaptionRow));
    }

    private static Cell[] CaptionRow(Histogram histogram) =>
    [
        $"{histogram.Caption.Family}: {histogram.Name}",
        Numbers.Scientific(histogram.Marks[0].Error.Value),
        Numbers.Scientific(histogram.PrintedError),
        Cell.MarkedIf(histogram.RatioToCaption is < 1 / CaptionFactor or > CaptionFactor, Numbers.TwoDecimals(histogram.RatioToCaption)),
    ];

    private static IEnumerable<object[]> Data(Histogram histogram)
    {
        string scrambled = Variant.Scrambled(histogram.Caption.Family).Name;
        IEnumerable<object[]> draws = histogram.Draws.Select(error => Row(scrambled, error));
        return draws.Concat(histogram.Marks.Select(mark => Row(mark.Variant.Name, mark.Error.Value)));

        object[] Row(string variant, double error) =>
            [histogram.Output.Name, histogram.Caption.Family, histogram.Caption.Count, variant, error];
    }

    private static Bar[] Bars(double[] errors, double width) =>
    [
        .. errors.CountBy(error => Math.Floor(Math.Log10(error) / width)).Select(bin => new Bar
        {
            Position = (bin.Key + 0.5) * width,
            Value = bin.Value,
            Size = width,
            FillColor = Color.FromHex("#B8C4CE"),
            LineWidth = 0,
        }),
    ];
}
