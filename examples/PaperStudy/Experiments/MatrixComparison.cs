using SpecializedQmc;

namespace PaperStudy;

/// <summary>Digital nets with different generating matrices, scored and run on one problem at one size.</summary>
sealed record MatrixComparison(Problem Problem, int Count, ScoredSet[] Sets)
{
    /// <summary>A size that suits base 2, and one that suits no base.</summary>
    private static readonly int[] Counts = [4096, Printed.CommonCount];

    public static MatrixComparison[] MeasureAll(Effort effort, UserNet? net, Action<double> progress)
    {
        var usual =
            from problem in Problem.All
            from count in Counts
            select (Problem: problem, Count: count);
        var cases = net is null ? usual : usual.Concat(CasesForSmallNet(net));
        return Steps.Run(cases, progress, (run, seed) => (MatrixComparison[])[Measure(run.Problem, run.Count, effort, net, seed)]);
    }

    /// <summary>A net with too few points or dimensions for the usual cases gets its own, which its rivals run too.</summary>
    public static IEnumerable<(Problem Problem, int Count)> CasesForSmallNet(UserNet net)
    {
        int count = (int)Math.Min(net.Capacity, Counts[0]);
        Problem[] fitting = [.. Problem.All.Where(problem => problem.Dimensions <= net.Dimensions)];
        if (fitting.Length == 0)
        {
            return [(Problem.Sums(net.Dimensions), count)];
        }

        return count < Counts[0] ? fitting.Select(problem => (problem, count)) : [];
    }

    public static MatrixComparison Measure(Problem problem, int count, Effort effort, UserNet? net, int seed)
    {
        var random = new Random(seed);
        List<Variant> variants = [.. Variant.Shifted(Family.Faure).Select(variant => variant with { Name = $"Faure, {variant.Name}" })];
        for (int draw = 1; draw <= effort.Matrices; draw++)
        {
            variants.Add(RandomChoices.TriangularMatrices($"Faure, triangular {draw}", problem.Dimensions, random));
        }

        variants.Add(Variant.Scrambled(Family.Faure) with { Name = "Faure, scrambled" });
        variants.AddRange(ShiftedAndScrambled("Sobol'", Sobol));
        if (net is not null && problem.Dimensions <= net.Dimensions && count <= net.Capacity)
        {
            variants.AddRange(ShiftedAndScrambled($"Net in {net.Name}", net.Points));
        }

        return new(problem, count, [.. variants.Select(Score)]);

        ScoredSet Score(Variant variant) => ScoredSet.Measure(variant, problem, count, effort.Replicates, random.NextInt64());
    }

    private static Variant[] ShiftedAndScrambled(string name, Construction construction) =>
    [
        Variant.Shift(name, Variant.Black, construction),
        new($"{name}, scrambled", Variant.Black, Randomization.NestedScramble, construction),
    ];

    private static SobolSequence Sobol(int dimensions, Randomization randomization, long seed) =>
        new(dimensions, randomization: randomization, seed: seed);
}
