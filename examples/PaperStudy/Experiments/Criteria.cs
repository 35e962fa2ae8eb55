using SpecializedQmc;

namespace PaperStudy;

/// <summary>A row of the paper's tables, with our score for it.</summary>
/// <param name="Row">The printed row.</param>
/// <param name="Ours">With the settings that reproduce its table.</param>
/// <param name="Bounded">With the settings of the Halton tables, so that the families can be compared.</param>
sealed record Criteria(PrintedRow Row, CbCriterion Ours, CbCriterion Bounded)
{
    /// <summary>The paper's Halton tables leave out the point at index 0.</summary>
    public const int HaltonStart = 1;

    public static Criteria[] MeasureAll(Action<double> progress) =>
        Steps.Run<PrintedRow, Criteria>(Printed.Rows, progress, (row, _) => [Measure(row)]);

    /// <summary>c and c̄ over all pairs of coordinates in base 2, with |k| ≤ ⌈log₂ n⌉.</summary>
    public static CbCriterion Score(QmcSequence sequence, long start, int count)
    {
        int maxLevel = int.Log2(count - 1) + 1;
        return new CbEvaluator(sequence.Dimensions).Evaluate(PointSet.From(sequence, start, count), maxLevel);
    }

    public static CbCriterion ScoreHalton(HaltonPermutation permutation, int dimensions, int count) =>
        Score(new HaltonSequence(dimensions, permutation), HaltonStart, count);

    private static Criteria Measure(PrintedRow row)
    {
        if (row.Family == Family.Halton)
        {
            CbCriterion score = ScoreHalton(Enum.Parse<HaltonPermutation>(row.Scrambling), row.Dimensions, row.Count);
            return new(row, score, score);
        }

        var faure = new FaureSequence(row.Dimensions, Enum.Parse<FaureFactors>(row.Scrambling), PointOrder.GrayCode);
        CbCriterion unbounded = new CbEvaluator(row.Dimensions).Evaluate(PointSet.From(faure, 0, row.Count));
        return new(row, unbounded, Score(faure, HaltonStart, row.Count));
    }
}
