using SpecializedQmc;

namespace PaperStudy;

/// <summary>Tables 1 to 4, beside the printed values.</summary>
static class CriteriaSection
{
    public static void Write(Report report, Action<double> progress)
    {
        (PrintedRow Row, CbCriterion Ours)[] results = [.. Printed.Rows.Select((row, i) =>
        {
            progress((double)i / Printed.Rows.Length);
            return (row, Score(row));
        })];

        report.Heading("The criteria: Tables 1 to 4");
        report.Paragraph("A pair of coordinates scores its largest C₂(k) over all non-zero k, zero components included. c is the largest score and c̄ the mean score. "
            + "The paper's text asks for two non-zero components and averages over k, but that does not give its tables. Marked values differ from the print in a printed digit.");
        foreach (IGrouping<int, (PrintedRow Row, CbCriterion Ours)> table in results.GroupBy(result => result.Row.Table).OrderBy(table => table.Key))
        {
            Family family = table.First().Row.Family;
            report.Heading($"Table {table.Key}: {family}", 3);
            report.Table(["Scrambling", "s", "n", "c", "printed", "c̄", "printed", "Worst coordinates", "k"], table.SelectMany(result => Rows(result.Row, result.Ours)));
            report.Paragraph(family == Family.Faure
                ? "Gray-code order from index 0, with no bound on k. "
                    + (table.Any(result => Differs(result.Ours.Worst, result.Row.Worst)) ? "In the marked rows exact counting finds a larger C₂(k) than the print, at the deep k shown; the paper does not say how deep it looked." : "Every digit agrees.")
                : $"From index 1, with |k| ≤ ⌈log₂ n⌉. c agrees within {table.Max(result => Gap(result.Ours.Worst, result.Row.Worst)):P1} and c̄ within {table.Max(result => Gap(result.Ours.Mean, result.Row.Mean)):P2}. "
                    + "The paper states neither setting, and we know no cause for the rest. Its DL rows are left out, since we do not have those multipliers. The bound differs from Faure's, so do not compare the two families.");
        }

        report.Csv("criteria.csv", "table,family,scrambling,dimensions,count,worst,printed_worst,mean,printed_mean", results.Select(result =>
            (object[])[result.Row.Table, result.Row.Family, result.Row.Scrambling, result.Row.Dimensions, result.Row.Count, result.Ours.Worst, result.Row.Worst, result.Ours.Mean, result.Row.Mean]));
    }

    public static CbCriterion Score(QmcSequence halton, int count) =>
        new CbEvaluator(halton.Dimensions).Evaluate(PointSet.From(halton, 1, count), maxLevel: int.Log2(count - 1) + 1);

    private static CbCriterion Score(PrintedRow row) => row.Family == Family.Faure
        ? new CbEvaluator(row.Dimensions).Evaluate(PointSet.From(new FaureSequence(row.Dimensions, Enum.Parse<FaureFactors>(row.Scrambling), PointOrder.GrayCode), 0, row.Count))
        : Score(new HaltonSequence(row.Dimensions, Enum.Parse<HaltonPermutation>(row.Scrambling)), row.Count);

    private static IEnumerable<Cell[]> Rows(PrintedRow row, CbCriterion ours)
    {
        yield return [row.Scrambling, $"{row.Dimensions}", $"{row.Count}", Beside(ours.Worst, row.Worst), $"{row.Worst}", Beside(ours.Mean, row.Mean), $"{row.Mean}", .. Place(ours)];
        if (row.Scrambling == nameof(HaltonPermutation.FaureLemieux))
        {
            CbCriterion tuned = Score(row with { Scrambling = nameof(HaltonPermutation.Tuned) });
            yield return ["Tuned (ours)", $"{row.Dimensions}", $"{row.Count}", $"{tuned.Worst:F6}", "", $"{tuned.Mean:F6}", "", .. Place(tuned)];
        }
    }

    private static Cell[] Place(CbCriterion criterion) => [string.Join(", ", criterion.WorstProjection.Coordinates), string.Join(", ", criterion.WorstProjection.Levels)];

    private static Cell Beside(double ours, decimal printed) => new(ours.ToString($"F{printed.Scale}", provider: null), Differs(ours, printed));

    private static bool Differs(double ours, decimal printed) => Math.Round((decimal)ours, printed.Scale) != printed;

    private static double Gap(double ours, decimal printed) => Math.Abs(ours / (double)printed - 1);
}
