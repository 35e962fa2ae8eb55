using SpecializedQmc;

namespace PaperStudy;

/// <summary>The covariance of an output at two different points of one replicate.</summary>
/// <param name="Output">What was integrated.</param>
/// <param name="Family">The family of the variant.</param>
/// <param name="Variant">The points.</param>
/// <param name="Count">The number n of points.</param>
/// <param name="Covariance">Cov(f(U_I), f(U_J)).</param>
/// <param name="Scaled">(n − 1)·Cov / σ², which is at least −1, and 0 for independent points.</param>
sealed record PairDependence(Output Output, Family Family, Variant Variant, int Count, Measured Covariance, Measured Scaled)
{
    /// <summary>A size that suits no base, to go with the paper's first size for each integrand.</summary>
    public const int LargerCount = 10_000;

    public bool IsNegative => Covariance.High < 0;

    public bool IsPositive => Covariance.Low > 0;

    public static PairDependence[] MeasureAll(Effort effort, Action<double> progress)
    {
        var cases =
            from family in Enum.GetValues<Family>()
            from problem in Problem.All
            from count in (int[])[problem.Step, LargerCount]
            from variant in Variant.All(family)
            select (problem, family, variant, count);
        return Steps.Run(cases, progress, (run, seed) => Measure(run.problem, run.family, run.variant, run.count, effort, seed));
    }

    private static IEnumerable<PairDependence> Measure(Problem problem, Family family, Variant variant, int count, Effort effort, long seed)
    {
        QmcSequence sequence = variant.Create(problem.Dimensions, seed);
        IReadOnlyList<VarianceSplit> splits = Integrator.SplitVarianceOfOutputs(sequence, problem.Integrand, count, effort.Replicates);
        foreach ((Output output, VarianceSplit split) in problem.Outputs.Zip(splits))
        {
            // Var = σ²/n + (n − 1)/n · Cov and gain = σ² / (n·Var), so (n − 1)·Cov / σ² = 1 / gain − 1.
            Measured scaled = WithInterval(split.Gain).Map(gain => 1 / gain - 1);
            yield return new(output, family, variant, count, WithInterval(split.PairCovariance), scaled);
        }
    }

    private static Measured WithInterval(Estimate estimate)
    {
        (double low, double high) = estimate.ConfidenceInterval();
        return new(estimate.Mean, low, high);
    }
}
