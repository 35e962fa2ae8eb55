using System.Reflection;
using CsCheck;

namespace SpecializedQmc.Tests.Judges;

/// <summary>A configuration, from which tests make the generic sequence, the attribute and the judge.</summary>
public sealed record Setup(string Family, int Dimensions, Randomization Randomization = default)
{
    public static readonly Randomization[] Randomizations = [.. Enum.GetValues<Randomization>().Except([Randomization.Shift])];

    /// <summary>Bases on both sides of every threshold between kernels and between kinds of permutation.</summary>
    private static readonly int[] EdgePrimes = [2, 3, 5, 7, 11, 13, 17, 23, 29, 61, 67, 127, 131, 251, 257, 631, 641, 8191, 8209, 165_133, 165_161, 1_048_573];

    private static readonly int[][] Composites = [[4, 9, 25], [6, 35], [8, 15, 77], [128, 129], [256, 255], [640, 1001]];

    public HaltonPermutation Permutation { get; init; }

    public FaureFactors Factors { get; init; }

    public PointOrder Order { get; init; }

    public int? Base { get; init; }

    public int[] Bases { get; init; }

    public int[] Multipliers { get; init; }

    public int[] Permutations { get; init; }

    public int[] Matrices { get; init; }

    /// <summary>Shrinks toward few dimensions and no randomization, where the configuration has no lists.</summary>
    public static Gen<Setup> Any => Gen.OneOf(Named, Gen.Int.Select(seed => Draw(new Random(seed))));

    private static Gen<Setup> Named =>
        from family in Gen.Int[0, 2].Select(i => new[] { "Halton", "Faure", "Sobol" }[i])
        from dimensions in Gen.Int[1, 60]
        from randomization in Gen.Int[0, Randomizations.Length - 1]
        from variant in Gen.Int[0, 2]
        from order in Gen.Int[0, 1]
        select new Setup(family, dimensions, Randomizations[randomization])
        {
            Permutation = family == "Halton" ? (HaltonPermutation)variant : default,
            Factors = family == "Faure" ? (FaureFactors)variant : default,
            Order = family == "Halton" ? default : (PointOrder)order,
        };

    public static Setup Draw(Random random)
    {
        Randomization randomization = Randomizations[random.Next(Randomizations.Length)];
        return random.Next(7) switch
        {
            < 3 => DrawHalton(random, randomization),
            < 6 => DrawFaure(random, randomization),
            _ => new("Sobol", random.Next(1, 75), randomization) { Order = (PointOrder)random.Next(2) },
        };
    }

    public static Setup Of(Type annotated) => annotated.GetCustomAttributes().Select(attribute => attribute switch
    {
        HaltonAttribute h => new Setup("Halton", h.Dimensions, h.Randomization) { Permutation = h.Permutation, Bases = h.Bases, Multipliers = h.Multipliers, Permutations = h.Permutations },
        FaureAttribute f => new Setup("Faure", f.Dimensions, f.Randomization) { Factors = f.Factors, Order = f.Order, Base = f.Base == 0 ? null : f.Base, Multipliers = f.Multipliers, Matrices = f.Matrices },
        SobolAttribute s => new Setup("Sobol", s.Dimensions, s.Randomization) { Order = s.Order },
        _ => null,
    }).Single(setup => setup is not null);

    public QmcSequence Generic(long seed = 0) => Family switch
    {
        "Halton" => new HaltonSequence(Dimensions, Permutation, Randomization, seed, Bases, Multipliers, Permutations),
        "Faure" => new FaureSequence(Dimensions, Factors, Order, Randomization, seed, Base, Multipliers, Matrices),
        "Sobol" => new SobolSequence(Dimensions, Order, Randomization, seed),
        _ => new MonteCarloSequence(Dimensions, seed),
    };

    public QmcSequence Generated(Type annotated, long seed) => (QmcSequence)Activator.CreateInstance(annotated, Randomization == Randomization.None ? [] : [seed]);

    public override string ToString() => $"[{Family}({Dimensions}{Option(Permutation)}{Option(Factors)}{Option(Order)}{Option(Randomization)}"
        + $"{(Base is null ? "" : $", Base = {Base}")}{List(Bases)}{List(Multipliers)}{List(Permutations)}{List(Matrices)})]";

    private static string Option(Enum value, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string name = "") =>
        (int)(object)value == 0 ? "" : $", {name} = ({value.GetType().Name})({value:D})";

    private static string List(int[] values, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(values))] string name = "") =>
        values is null ? "" : $", {name} = new int[] {{ {string.Join(", ", values)} }}";

    private static Setup DrawHalton(Random random, Randomization randomization)
    {
        var permutation = (HaltonPermutation)random.Next(3);
        int[] bases = random.Next(3) == 0 && randomization != Randomization.LinearScramble
            ? Composites[random.Next(Composites.Length)]
            : [.. EdgePrimes.OrderBy(_ => random.Next()).Take(random.Next(1, 11))];
        int period = random.Next(1, 4);
        var own = new Setup("Halton", bases.Length, randomization) { Bases = bases };
        return random.Next(4) switch
        {
            0 => new("Halton", random.Next(1, 40), randomization) { Permutation = (HaltonPermutation)random.Next(4) },
            1 => own with { Permutation = permutation, Multipliers = [.. bases.Select(b => Enumerable.Range(random.Next(1, b), b).First(f => System.Numerics.BigInteger.GreatestCommonDivisor(f, b) == 1))] },
            2 when bases.Max() < 1100 => own with { Permutations = [.. bases.SelectMany(b => Enumerable.Repeat(b, period)).SelectMany(b => Enumerable.Range(0, b).OrderBy(_ => random.Next()))] },
            _ => own with { Permutation = permutation },
        };
    }

    private static Setup DrawFaure(Random random, Randomization randomization)
    {
        int b = EdgePrimes[random.Next(EdgePrimes.Length)];
        int s = random.Next(1, Math.Min(b, 12) + 1);
        int size = random.Next(1, 7);
        var own = new Setup("Faure", s, randomization) { Base = b, Order = (PointOrder)random.Next(2) };
        return random.Next(4) switch
        {
            0 => own with { Multipliers = [.. Enumerable.Range(0, s).Select(_ => random.Next(1, b))] },
            1 => own with { Matrices = [.. Enumerable.Range(0, s * size * size).Select(i => (i / size % size - i % size) switch { < 0 => 0, 0 => random.Next(1, b), _ => random.Next(b) })] },
            2 => own,
            _ => own with { Dimensions = random.Next(1, 75), Base = null, Factors = (FaureFactors)random.Next(3) },
        };
    }
}
