using SpecializedQmc.Digits;

namespace SpecializedQmc.Scrambling;

/// <summary>What nested scrambling in one base above 2 needs whatever the seed: how its levels are grouped, and its fixed tables.</summary>
internal sealed class NestedBase
{
    /// <summary>With g levels to a chunk, b^(g+1) > 2^26 and b^m ≤ 2^52 give m ≤ 2g + 1.</summary>
    public const int MaxChunks = 3;

    /// <summary>Leaves each digit drawn from a 32-bit hash at least 6 spare bits.</summary>
    private const long ChunkLimit = 1 << 26;

    public NestedBase(DigitExpansion expansion)
    {
        int radix = expansion.Base;
        Base = radix;
        Expansion = expansion;
        VectorDigits = new(expansion);
        ChunkDigits = Radix.DigitsWithin(radix, ChunkLimit);
        ExactDigits = Radix.DigitsWithin(radix, 1L << 32);
        RootDigits = Radix.DigitsWithin(radix, Lanes.ByteValues);
        PaddedDigits = Lanes.PadWords(expansion.Digits);
        ZeroMultipliers = new uint[PaddedDigits];
        for (int r = 0; r < expansion.Digits; r++)
        {
            ZeroMultipliers[r] = Power(r % ChunkDigits) * PrefixHash.LastMultiplier;
        }

        ChunkWeights = new double[(expansion.Digits + ChunkDigits - 1) / ChunkDigits];
        for (int chunk = 0; chunk < ChunkWeights.Length; chunk++)
        {
            int laterLevels = Math.Max(0, expansion.Digits - (chunk + 1) * ChunkDigits);
            ChunkWeights[chunk] = expansion.Power(laterLevels).Value;
        }

        Feistel = new(radix - 1);
        FixedTable = radix switch
        {
            <= ShuffledPermutation.MaxBase => ShuffledPermutation.Tabulate(radix),
            <= TwoRoundPermutation.MaxBase => TwoRoundPermutation.Tabulate(radix),
            _ => [],
        };
    }

    public int Base { get; }

    public bool HasByteDigits => Base <= Lanes.ByteValues;

    public DigitExpansion Expansion { get; }

    public VectorDigits VectorDigits { get; }

    /// <summary>The levels in a chunk: those that take the image of 0 from one hash.</summary>
    public int ChunkDigits { get; }

    /// <summary>The levels whose digits make an exact prefix number. Later ones are mixed in by random odd weights.</summary>
    public int ExactDigits { get; }

    /// <summary>The first levels, whose results fit in a table of bytes.</summary>
    public int RootDigits { get; }

    /// <summary>The levels, padded to whole vectors.</summary>
    public int PaddedDigits { get; }

    /// <summary>
    /// For each level, the hash's last multiplier times b^(place in the chunk), which brings that level's digit to the front.
    /// </summary>
    public uint[] ZeroMultipliers { get; }

    /// <summary>What one unit of each chunk adds to a numerator.</summary>
    public double[] ChunkWeights { get; }

    /// <summary>The table of <see cref="ShuffledPermutation"/> or <see cref="TwoRoundPermutation"/>, if the base has one.</summary>
    public byte[] FixedTable { get; }

    public FeistelPermutation Feistel { get; }

    [MethodImpl(AggressiveInlining)]
    public uint Power(int exponent) => (uint)Expansion.Power(exponent).Value;
}
