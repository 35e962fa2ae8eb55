using SpecializedQmc;

namespace PaperStudy;

enum Family
{
    Faure,
    Halton,
}

/// <summary>Makes points. The seed is unused with <see cref="Randomization.None"/>.</summary>
delegate QmcSequence Construction(int dimensions, Randomization randomization, long seed);

/// <summary>One way of making randomized points, by the paper's name for it.</summary>
/// <param name="Name">The label.</param>
/// <param name="Color">The same in every figure; from the Okabe–Ito palette, which survives colour blindness.</param>
/// <param name="Randomization">What the seed does.</param>
/// <param name="Construction">The points that it does it to.</param>
sealed record Variant(string Name, string Color, Randomization Randomization, Construction Construction)
{
    public const string Regular = "Regular";
    public const string Faure1992 = "Faure 1992";
    public const string Offset = "Offset";
    public const string FaureLemieux = "FL";

    public const string Black = "#000000";
    private const string Grey = "#999999";
    private const string Vermilion = "#D55E00";
    private const string Blue = "#0072B2";
    private const string Green = "#009E73";
    private const string Orange = "#E69F00";
    private const string Purple = "#CC79A7";
    private const string SkyBlue = "#56B4E9";

    public static readonly Variant MonteCarlo = new("Monte Carlo", Grey, Randomization.None, IndependentPoints);

    public bool IsShifted => Randomization == Randomization.DigitalShift;

    public bool IsScrambled => Randomization is Randomization.NestedScramble or Randomization.LinearScramble;

    /// <summary>Whether it is one of the two deterministic scramblings that the paper proposes.</summary>
    public bool IsProposed => Name is Faure1992 or Offset;

    public static Variant Scrambled(Family family, PointOrder order = PointOrder.Natural) => family == Family.Faure
        ? new("Scrambled (nested)", Black, Randomization.NestedScramble, Faure(FaureFactors.None, order))
        : new("Scrambled (linear)", Black, Randomization.LinearScramble, Halton(HaltonPermutation.None));

    /// <summary>The deterministic choices, each with a digital shift. The first is "Regular". Only Faure has an order.</summary>
    public static Variant[] Shifted(Family family, PointOrder order = PointOrder.Natural) => family == Family.Faure
        ? [
            Shift(Regular, Vermilion, Faure(FaureFactors.None, order)),
            Shift(Faure1992, Blue, Faure(FaureFactors.Faure1992, order)),
            Shift(Offset, Green, Faure(FaureFactors.Offset, order)),
        ]
        : [
            Shift(Regular, Vermilion, Halton(HaltonPermutation.None)),
            Shift(Faure1992, Blue, Halton(HaltonPermutation.Faure1992)),
            Shift(Offset, Green, Halton(HaltonPermutation.Offset)),
            Shift(FaureLemieux, Orange, Halton(HaltonPermutation.FaureLemieux)),
            Shift("Tuned", Purple, Halton(HaltonPermutation.Tuned)),
            Shift("Balanced", SkyBlue, Halton(HaltonPermutation.Balanced)),
        ];

    public static Variant[] All(Family family) => [.. Shifted(family), Scrambled(family), MonteCarlo];

    public static Variant Shift(string name, string color, Construction construction) =>
        new(name, color, Randomization.DigitalShift, construction);

    public QmcSequence Create(int dimensions, long seed) => Construction(dimensions, Randomization, seed);

    /// <summary>The points that the criteria score: a deterministic choice before its shift, or else one random draw.</summary>
    public QmcSequence ToScore(int dimensions, long seed) => Construction(dimensions, IsShifted ? Randomization.None : Randomization, seed);

    private static Construction Faure(FaureFactors factors, PointOrder order) =>
        (s, randomization, seed) => new FaureSequence(s, factors, order, randomization, seed);

    private static Construction Halton(HaltonPermutation permutation) =>
        (s, randomization, seed) => new HaltonSequence(s, permutation, randomization, seed);

    private static MonteCarloSequence IndependentPoints(int dimensions, Randomization unused, long seed) => new(dimensions, seed);
}
