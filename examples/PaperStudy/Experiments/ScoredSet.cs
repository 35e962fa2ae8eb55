using SpecializedQmc;

namespace PaperStudy;

/// <summary>The criteria of a point set, beside the replicate means that the same points give.</summary>
/// <param name="Variant">The points.</param>
/// <param name="Worst">c.</param>
/// <param name="Mean">c̄.</param>
/// <param name="Means">By output and then by replicate.</param>
sealed record ScoredSet(Variant Variant, double Worst, double Mean, double[][] Means)
{
    public static ScoredSet Measure(Variant variant, Problem problem, int count, int replicates, long seed)
    {
        CbCriterion criterion = Criteria.Score(variant.ToScore(problem.Dimensions, seed), start: 0, count);
        double[][] means = problem.ReplicateMeans(variant.Create(problem.Dimensions, seed), count, replicates);
        return new(variant, criterion.Worst, criterion.Mean, means);
    }
}
