using SpecializedQmc;

namespace PaperStudy;

enum Family
{
    Faure,
    Halton,
}

/// <summary>One way of making randomized points, by the paper's name for it.</summary>
/// <param name="Name">The label.</param>
/// <param name="Color">The same in every figure; from the Okabe–Ito palette, which survives colour blindness.</param>
/// <param name="Create">From a dimension count and a seed.</param>
sealed record Variant(string Name, string Color, Func<int, long, QmcSequence> Create)
{
    public static readonly Variant MonteCarlo = new("Monte Carlo", "#777777", (s, seed) => new MonteCarloSequence(s, seed));

    public static Variant Scrambled(Family family) => family == Family.Faure
        ? new("Scrambled (nested)", "#000000", (s, seed) => new FaureSequence(s, randomization: Randomization.NestedScramble, seed: seed))
        : new("Scrambled (linear)", "#000000", (s, seed) => new HaltonSequence(s, randomization: Randomization.LinearScramble, seed: seed));

    /// <summary>The deterministic choices, each with a digital shift. The first is "Regular".</summary>
    public static Variant[] Shifted(Family family) =>
    [
        Shift(family, "Regular", "None", "#D55E00"),
        Shift(family, "Faure 1992", "Faure1992", "#0072B2"),
        Shift(family, "Offset", "Offset", "#009E73"),
        .. family == Family.Halton ? (Variant[])[Shift(family, "FL", "FaureLemieux", "#E69F00"), Shift(family, "Tuned", "Tuned", "#CC79A7")] : [],
    ];

    public static Variant[] All(Family family) => [.. Shifted(family), Scrambled(family), MonteCarlo];

    private static Variant Shift(Family family, string name, string option, string color) => new($"{name}, Shifted", color, (s, seed) => family == Family.Faure
        ? new FaureSequence(s, Enum.Parse<FaureFactors>(option), randomization: Randomization.DigitalShift, seed: seed)
        : new HaltonSequence(s, Enum.Parse<HaltonPermutation>(option), Randomization.DigitalShift, seed));
}
