using System.Numerics;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// A keyed permutation of a range too large to tabulate: eight Feistel rounds on the low bits and the rest of a
/// number, repeated while the result lies outside the range (Black and Rogaway 2002).
/// </summary>
internal readonly struct FeistelPermutation
{
    private const int RoundPairs = 4;

    /// <summary>The key of each pair of rounds comes from the last by this linear step.</summary>
    private const uint KeyMultiplier = 0x9E3779B1;
    private const uint KeyIncrement = 0x7F4A7C15;

    /// <summary>Keeps the inputs of the two rounds of a pair apart.</summary>
    private const uint SecondRoundMark = 1 << 15;

    /// <summary>The bits of a round that are scaled to the range of the high part, unless their product would overflow.</summary>
    private const int MostDrawBits = 20;

    /// <summary>The rounds mix too few bits poorly, so a smaller range is cut out of this one.</summary>
    private const uint SmallestRange = 256;

    private readonly uint _size;
    private readonly int _lowBits;
    private readonly uint _highRange;
    private readonly int _drawBits;

    public FeistelPermutation(int size)
    {
        _size = (uint)size;
        uint range = Math.Max(_size, SmallestRange);

        // Half of the bits are low, or more if the high part would reach the mark.
        int bits = BitOperations.Log2(range);
        _lowBits = Math.Max(bits / 2, bits + 1 - BitOperations.Log2(SecondRoundMark));
        _highRange = ((range - 1) >> _lowBits) + 1;
        _drawBits = Math.Min(MostDrawBits, BitOperations.LeadingZeroCount(_highRange - 1));
    }

    /// <summary>ρ in bases above 256: 0 stays, and the digits from 1 to the size are permuted.</summary>
    [MethodImpl(AggressiveInlining)]
    public T PermuteNonZero<T>(T digit, T key)
        where T : struct, IWords<T>
    {
        T one = T.Of(1);
        T inRange = T.Min(digit - one, T.Of(_size - 1));
        return T.IfEqual(digit, default, default, Image(inRange, key) + one);
    }

    /// <summary>The image of a number below the size.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Image<T>(T x, T key)
        where T : struct, IWords<T>
    {
        T last = T.Of(_size - 1);
        T result = T.Of(_size);
        do
        {
            // A lane that has landed inside the range keeps that result.
            x = Rounds(x, key);
            result = T.IfEqual(T.Min(result, last), result, result, x);
        }
        while (!T.AllEqual(T.Min(result, last), result));

        return result;
    }

    [MethodImpl(AggressiveInlining)]
    private T Rounds<T>(T x, T key)
        where T : struct, IWords<T>
    {
        T range = T.Of(_highRange);
        T high = x >> _lowBits;
        T low = x & T.Of((1u << _lowBits) - 1);
        for (int pair = 0; pair < RoundPairs; pair++)
        {
            key = key * T.Of(KeyMultiplier) + T.Of(KeyIncrement);
            T draw = ((PrefixHash.Finish(low, key) >> (32 - _drawBits)) * range) >> _drawBits;
            high = Lanes.Wrap(high + draw, range);
            low ^= PrefixHash.Finish(high | T.Of(SecondRoundMark), key) >> (32 - _lowBits);
        }

        return (high << _lowBits) | low;
    }
}
