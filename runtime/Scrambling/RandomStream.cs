using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// The SplitMix64 stream (Steele, Lea and Flood 2014) from which one coordinate draws its randomization.
/// Every draw is part of the seeded output, which docs/seeded-output.md defines: none may change.
/// </summary>
internal struct RandomStream(ulong key, int coordinate)
{
    public const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _state = Derive(key, 2 * (ulong)coordinate);

    public static ulong KeyOf(long seed) => Mix((ulong)seed + Golden);

    /// <summary>Replicates take the odd labels and coordinates the even ones, so the two never meet.</summary>
    public static ulong ReplicateKey(ulong key, int replicate) => Derive(key, 2 * (ulong)replicate + 1);

    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    public ulong Next() => Mix(_state += Golden);

    public uint NextWord() => (uint)(Next() >> 32);

    public ulong NextNumerator() => Next() >> (64 - Radix.BinaryDigits);

    public int Below(int bound) => (int)Divisor.MultiplyHigh(Next(), (ulong)bound);

    /// <summary>One uniform digit per position. Base 2 takes them all from one draw.</summary>
    public int[] NextShift(DigitExpansion expansion)
    {
        int[] digits = new int[expansion.Digits];
        ulong bits = expansion.Base == 2 ? Next() : 0;
        for (int r = 0; r < digits.Length; r++)
        {
            digits[r] = expansion.Base == 2 ? (int)(bits >> (63 - r)) & 1 : Below(expansion.Base);
        }

        return digits;
    }

    /// <summary>A uniform permutation, by the inside-out Fisher–Yates shuffle.</summary>
    public void NextPermutation(Span<byte> table)
    {
        for (int i = 0; i < table.Length; i++)
        {
            int j = Below(i + 1);
            table[i] = table[j];
            table[j] = (byte)i;
        }
    }

    private static ulong Derive(ulong key, ulong label) => Mix(key ^ Mix((label + 1) * Golden));
}
