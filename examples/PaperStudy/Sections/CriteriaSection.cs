using SpecializedQmc;

namespace PaperStudy;

/// <summary>Tables 1 to 4, beside the printed values.</summary>
static class CriteriaSection
{
    private static readonly HaltonPermutation[] OurPermutations = [HaltonPermutation.Tuned, HaltonPermutation.Balanced];

    public static void Write(Report report, Criteria[] results)
    {
        report.Section("The criteria: Tables 1 to 4");
        report.Paragraph("""
            A pair of coordinates scores its largest C₂(k) over all non-zero k, zero components included.
            c is the largest score and c̄ the mean score. The paper's text asks for two non-zero components and averages over k,
            but that does not give its tables. Marked values differ from the print in a printed digit.
            """);
        Entry[] entries = [.. results.SelectMany(Entries)];
        foreach (var table in results.GroupBy(result => result.Row.Table).OrderBy(table => table.Key))
        {
            Family family = table.First().Row.Family;
            string[] header = ["Scrambling", "s", "n", "c", "printed", "c̄", "printed", "Worst coordinates", "k"];
            report.Heading($"Table {table.Key}: {family}");
            report.Table(header, entries.Where(entry => entry.Row.Table == table.Key).Select(Cells));
            report.Paragraph(family == Family.Faure ? FaureNote([.. table]) : HaltonNote([.. table]));
        }

        report.Csv("criteria.csv", "table,family,scrambling,dimensions,count,worst,printed_worst,mean,printed_mean", entries.Select(Data));
    }

    /// <summary>Our own permutations follow the paper's last one for each size and dimension.</summary>
    private static IEnumerable<Entry> Entries(Criteria result)
    {
        PrintedRow row = result.Row;
        yield return new(row, result.Ours, IsPrinted: true);
        if (row.Scrambling == nameof(HaltonPermutation.FaureLemieux))
        {
            foreach (HaltonPermutation permutation in OurPermutations)
            {
                CbCriterion score = Criteria.ScoreHalton(permutation, row.Dimensions, row.Count);
                yield return new(row with { Scrambling = $"{permutation} (ours)" }, score, IsPrinted: false);
            }
        }
    }

    private static string FaureNote(Criteria[] table)
    {
        string agreement = table.Any(result => Differs(result.Ours.Worst, result.Row.Worst))
            ? "In the marked rows exact counting finds a larger C₂(k), at the deep k shown; the paper does not say how deep it looked."
            : "Every digit agrees.";
        return $"Gray-code order from index 0, with no bound on k. {agreement}";
    }

    private static string HaltonNote(Criteria[] table)
    {
        double worstGap = table.Max(result => Gap(result.Ours.Worst, result.Row.Worst));
        double meanGap = table.Max(result => Gap(result.Ours.Mean, result.Row.Mean));
        return $"""
            From index 1, with |k| ≤ ⌈log₂ n⌉. c agrees within {worstGap:P1} and c̄ within {meanGap:P2}.
            The paper states neither setting, and we know no cause for the rest. Its DL rows are left out,
            since we do not have those multipliers. The bound differs from Faure's, so do not compare the two families here.
            """;
    }

    private static Cell[] Cells(Entry entry)
    {
        (PrintedRow row, CbCriterion ours, bool isPrinted) = entry;
        Cell[] scores = isPrinted
            ? [Beside(ours.Worst, row.Worst), $"{row.Worst}", Beside(ours.Mean, row.Mean), $"{row.Mean}"]
            : [$"{ours.Worst:F6}", "", $"{ours.Mean:F6}", ""];
        string coordinates = string.Join(", ", ours.WorstProjection.Coordinates);
        string levels = string.Join(", ", ours.WorstProjection.Levels);
        return [row.Scrambling, $"{row.Dimensions}", $"{row.Count}", .. scores, coordinates, levels];
    }

    private static object[] Data(Entry entry)
    {
        (PrintedRow row, CbCriterion ours, bool isPrinted) = entry;
        object[] scores = isPrinted ? [ours.Worst, row.Worst, ours.Mean, row.Mean] : [ours.Worst, "", ours.Mean, ""];
        return [row.Table, row.Family, row.Scrambling, row.Dimensions, row.Count, .. scores];
    }

    private static Cell Beside(double ours, decimal printed) =>
        Cell.MarkedIf(Differs(ours, printed), ours.ToString($"F{printed.Scale}", provider: null));

    private static bool Differs(double ours, decimal printed) => Math.Round((decimal)ours, printed.Scale) != printed;

    private static double Gap(double ours, decimal printed) => Math.Abs(ours / (double)printed - 1);

    /// <summary>A row of our table. One that the paper does not print takes only its setting from <c>Row</c>.</summary>
    private sealed record Entry(PrintedRow Row, CbCriterion Ours, bool IsPrinted);
}
