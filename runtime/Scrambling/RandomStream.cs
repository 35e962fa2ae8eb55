using System.Numerics;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// The SplitMix64 stream (Steele, Lea and Flood 2014) from which one coordinate draws its randomization.
/// Every draw is part of the seeded output, which docs/seeded-output.md defines: none may change.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal struct RandomStream(ulong key, int coordinate)
{
    public const ulong Golden = 0x9E3779B97F4A7C15;

    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    private ulong _state = Derive(key, 2 * (ulong)coordinate);

    public static ulong KeyOf(long seed) => Mix((ulong)seed + Golden);

    /// <summary>Replicates take the odd labels and coordinates the even ones, so the two never meet.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong ReplicateKey(ulong key, int replicate) => Derive(key, 2 * (ulong)replicate + 1);

    [MethodImpl(AggressiveInlining)]
    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * FirstMultiplier;
        x = (x ^ (x >> 27)) * SecondMultiplier;
        return x ^ (x >> 31);
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> Mix(Vector<ulong> x)
    {
        x = (x ^ (x >> 30)) * FirstMultiplier;
        x = (x ^ (x >> 27)) * SecondMultiplier;
        return x ^ (x >> 31);
    }

    [MethodImpl(AggressiveInlining)]
    public ulong Next() => Mix(_state += Golden);

    /// <summary>What <see cref="Next"/> would give after <paramref name="skipped"/> other draws. The stream does not move.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ulong Peek(int skipped) => Mix(_state + (ulong)(skipped + 1) * Golden);

    [MethodImpl(AggressiveInlining)]
    public readonly uint PeekWord(int skipped) => (uint)(Peek(skipped) >> 32);

    [MethodImpl(AggressiveInlining)]
    public uint NextWord() => (uint)(Next() >> 32);

    public ulong NextNumerator() => Next() >> (64 - Radix.BinaryDigits);

    [MethodImpl(AggressiveInlining)]
    public int Below(int bound) => (int)Divisor.MultiplyHigh(Next(), (ulong)bound);

    /// <summary>One uniform digit per position. Base 2 takes them all from one draw.</summary>
    public void NextShift(int radix, Span<int> digits)
    {
        ulong bits = radix == 2 ? Next() : 0;
        for (int r = 0; r < digits.Length; r++)
        {
            digits[r] = radix == 2 ? (int)(bits >> (63 - r)) & 1 : Below(radix);
        }
    }

    /// <summary>A uniform permutation, by the inside-out Fisher–Yates shuffle.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void NextPermutation(Span<byte> table)
    {
        for (int i = 0; i < table.Length; i++)
        {
            int j = Below(i + 1);
            table[i] = table[j];
            table[j] = (byte)i;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Derive(ulong key, ulong label) => Mix(key ^ Mix((label + 1) * Golden));
}
