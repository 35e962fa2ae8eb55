namespace PaperStudy;

/// <summary>The paper's exception, under each way of reading its setup.</summary>
static class ExceptionSection
{
    public static void Write(Report report, Reading[] readings, Effort effort)
    {
        report.Section("The exception");
        report.Paragraph($"""
            For Faure at s = {Printed.Exception.Dimensions} and n = {Printed.Exception.Count}, the paper finds the factors with a shift
            in the lowest quarter of the scramblings. It does not state the order of the points, the first index, or how many digits
            it scrambles, so we try each, with {effort.ExceptionDraws} scramblings. The first reading is the one used everywhere else.
            Since n is the square of the base, both orders give the same set from index 0. A shift always acts on every digit.
            """);
        report.Paragraph($"""
            A share of at least three quarters is marked. The paper's own marks come from only {Printed.Replicates} replicates,
            so the table also says how often such a noisy mark, of either choice of factors, lands in the lowest quarter.
            The last column compares our MSE of the regular sequence with the paper's caption; a right reading should be near 1.
            """);
        string[] header =
        [
            "Reading", "Integrand", "Scrambled\nMSE", "Faure 1992\nMSE", "It beats", "Offset\nMSE", "It beats",
            "A noisy mark is in\nthe lowest quarter", "Regular\nover caption",
        ];
        report.Table(header, readings.SelectMany(reading => reading.Histograms.Select(histogram => Row(reading, histogram))));
        report.Paragraph($"{Summary(readings)} The figures show h0.");
        foreach (Reading reading in readings)
        {
            report.Figure(HistogramSection.Draw(reading.Histograms[0]), reading.Name, height: 360);
        }

        var data =
            from reading in readings
            from histogram in reading.Histograms
            from mark in histogram.Marks
            select new object[]
            {
                reading.Name, histogram.Output.Name, mark.Variant.Name,
                histogram.Draws.Average(), mark.Error.Value, mark.Beats.Value, mark.LowQuartileChance,
            };
        report.Csv("exception.csv", "reading,integrand,variant,scrambled_mse,mse,share_beaten,low_quartile_chance", data);
    }

    public static string Summary(Reading[] readings)
    {
        string[] reproducing = [.. readings.Where(reading => reading.Reproduces).Select(reading => $"\"{reading.Name}\"")];
        return reproducing.Length == 0
            ? $"None of {readings.Length} readings gives the paper's result."
            : $"The paper's result appears under {reproducing.Length} of {readings.Length} readings: {string.Join(", ", reproducing)}.";
    }

    private static Cell[] Row(Reading reading, Histogram histogram)
    {
        Mark[] proposed = [.. histogram.Marks.Where(mark => mark.Variant.IsProposed)];
        return
        [
            reading.Name,
            histogram.Output.Name,
            Numbers.Scientific(histogram.Draws.Average()),
            .. proposed.SelectMany(ErrorAndShare),
            Numbers.Percent(proposed.Average(mark => mark.LowQuartileChance)),
            Numbers.TwoDecimals(histogram.RatioToCaption),
        ];
    }

    private static Cell[] ErrorAndShare(Mark mark) =>
        [Numbers.Scientific(mark.Error.Value), Cell.MarkedIf(mark.Beats.Value >= Mark.LowQuartile, Numbers.Percent(mark.Beats.Value))];
}
