using SpecializedQmc;

namespace PaperStudy;

/// <summary>The error curve of one variant on one output, over the paper's sample sizes.</summary>
sealed record Convergence(Problem Problem, Output Output, Family Family, Variant Variant, ErrorCurve Curve)
{
    public static Convergence[] MeasureAll(Effort effort, Action<double> progress)
    {
        var cases =
            from problem in Problem.All
            from family in Enum.GetValues<Family>()
            from variant in Variant.All(family)
            select (problem, family, variant);
        return Steps.Run(cases, progress, (run, seed) => Measure(run.problem, run.family, run.variant, effort, seed));
    }

    /// <summary>This error over that of random scrambling in the same family, which is looked up among all the curves.</summary>
    public Measured AgainstScrambling(Convergence[] all) => Curve.RatioTo(Rivals(all).Single(rival => rival.Variant.IsScrambled).Curve);

    /// <summary>The other variants of the same family on the same output.</summary>
    public IEnumerable<Convergence> Rivals(Convergence[] all) =>
        all.Where(other => other.Output == Output && other.Family == Family && other.Variant != Variant);

    private static IEnumerable<Convergence> Measure(Problem problem, Family family, Variant variant, Effort effort, long seed)
    {
        int steps = Math.Min(problem.Steps, effort.MostSizes);
        long[] sizes = [.. Enumerable.Range(1, steps).Select(m => (long)m * problem.Step)];
        QmcSequence sequence = variant.Create(problem.Dimensions, seed);
        var estimates = Integrator.IntegrateAtSizes(sequence, problem.Integrand, sizes, effort.Replicates);
        foreach ((int i, Output output) in problem.Outputs.Index())
        {
            double[][] replicates = [.. Enumerable.Range(0, effort.Replicates).Select(MeansAtEachSize)];
            yield return new(problem, output, family, variant, new ErrorCurve(output, sizes, replicates));

            double[] MeansAtEachSize(int replicate) => [.. estimates.Select(atSize => atSize[i].ReplicateMeans[replicate])];
        }
    }
}
