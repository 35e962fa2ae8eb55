#if !RELEASE_1_0
using static System.FormattableString;

namespace SpecializedQmc.Bench;

/// <summary>Prints the table in docs/choosing.md: how many times smaller each family's error is than that of independent points.</summary>
internal static class ErrorTable
{
    private const int Points = 1 << 14;
    private const int Replicates = 200;
    private const long Seed = 1;

    private static readonly (string Name, Func<int, QmcSequence> Create)[] Families =
    [
        ("Latin hypercube", s => new LatinHypercube(s, Points, Seed)),
        ("Sobol'", s => Sobol(s, interlacing: 1)),
        ("Order 2", s => Sobol(s, interlacing: 2)),
        ("Order 3", s => Sobol(s, interlacing: 3)),
        ("Lattice", s => new LatticeSequence(s, Randomization.Shift, Seed)),
        ("With tent", s => new LatticeSequence(s, Randomization.Shift, Seed, tent: true)),
    ];

    public static void Print()
    {
        (string Name, int Dimensions, Integrand Integrand)[] problems =
        [
            ("Smooth: exp(Σ x_j / j)", 2, Integrand.FromPoint(u => Math.Exp(WeightedSum(u, x => x)))),
            ("The same", 4, Integrand.FromPoint(u => Math.Exp(WeightedSum(u, x => x)))),
            ("The same", 16, Integrand.FromPoint(u => Math.Exp(WeightedSum(u, x => x)))),
            ("Periodic: exp(Σ sin(2π x_j) / j)", 4, Integrand.FromPoint(u => Math.Exp(WeightedSum(u, x => Math.Sin(Math.Tau * x))))),
            ("A jump: Σ x_j / j > 1", 4, Integrand.FromPoint(u => WeightedSum(u, x => x) > 1 ? 1 : 0)),
            ("Asian call, with a Brownian bridge", 52, new WeeklyAsianCall()),
        ];
        Console.WriteLine($"| Integrand | s | {string.Join(" | ", Families.Select(family => family.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(Enumerable.Repeat(" ---: |", Families.Length + 1))}");
        foreach ((string name, int dimensions, Integrand integrand) in problems)
        {
            IEnumerable<string> ratios = Families
                .Select(family => Integrator.SplitVariance(family.Create(dimensions), integrand, Points, Replicates))
                .Select(split => TwoDigits(Math.Sqrt(split.Gain.Mean)));
            Console.WriteLine(Invariant($"| {name} | {dimensions} | {string.Join(" | ", ratios)} |"));
        }
    }

    private static SobolSequence Sobol(int dimensions, int interlacing) =>
        new(dimensions, randomization: Randomization.NestedScramble, seed: Seed, interlacing: interlacing);

    private static string TwoDigits(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Invariant($"{Math.Round(value / unit) * unit:#,0.#}");
    }

    private static double WeightedSum(ReadOnlySpan<double> point, Func<double, double> term)
    {
        double sum = 0;
        for (int j = 0; j < point.Length; j++)
        {
            sum += term(point[j]) / (j + 1);
        }

        return sum;
    }
}
#endif
