using System.Numerics;

namespace SpecializedQmc.Scrambling;

/// <summary>Matoušek's scrambling in base 2, with each column of L held as a numerator.</summary>
internal sealed class LinearBinaryScramble
{
    /// <summary>Indexed by the bit of the numerator, so digit c is at 51 − c.</summary>
    private readonly ulong[] _columns = new ulong[Radix.BinaryDigits];

    public LinearBinaryScramble(RandomStream random)
    {
        Shift = random.NextNumerator();
        for (int bit = Radix.BinaryDigits - 1; bit >= 0; bit--)
        {
            _columns[bit] = (1UL << bit) | (random.NextNumerator() & ((1UL << bit) - 1));
        }
    }

    public ulong Shift { get; }

    /// <summary>L·y, without the shift.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public ulong Multiply(ulong numerator)
    {
        ulong product = 0;
        for (; numerator != 0; numerator &= numerator - 1)
        {
            product ^= _columns[BitOperations.TrailingZeroCount(numerator)];
        }

        return product;
    }
}
