namespace SpecializedQmc.Generators.Planning;

/// <summary>The digit expansion of one base above 2.</summary>
internal sealed class RadixPlan
{
    /// <summary>Work grows with the length of an index, so the expansion can stop after as many digits as these sizes need.</summary>
    private static readonly int[] IndexBits = [10, 16, 21, 26, 32];

    /// <param name="map">The base, and the Halton permutations that the expansion applies.</param>
    public RadixPlan(DigitMap map)
    {
        Map = map;
        Digits = Radix.Precision(Base);
        ShortLengths = [.. IndexBits.Select(bits => Math.Min(Digits, DigitsOfIndex(Base, bits))).Distinct()];
    }

    /// <summary>The sizes at which an expansion can stop early, for a comment.</summary>
    public static string ShortSizes => string.Join(", ", IndexBits.Take(IndexBits.Length - 1));

    public DigitMap Map { get; }

    public int Base => Map.Base;

    public int Digits { get; }

    /// <summary>The numbers of digits that the expansion of a 32-bit index can return. That of a longer one returns all.</summary>
    public int[] ShortLengths { get; }

    public string TypeName => FormattableString.Invariant($"Base{Base}");

    /// <summary>The most digits that an index of so many bits has.</summary>
    public static int DigitsOfIndex(int radix, int bits) => Radix.DigitsWithin(radix, (1L << bits) - 1) + 1;
}
