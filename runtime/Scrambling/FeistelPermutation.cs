using System.Numerics;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// A keyed permutation of a range too large to tabulate: eight Feistel rounds on the low bits and the rest of a
/// number, repeated while the result lies outside the range (Black and Rogaway 2002).
/// </summary>
internal readonly struct FeistelPermutation : IKeyedPermutation<FeistelPermutation>
{
    private const int RoundPairs = 4;

    private readonly uint _size;
    private readonly int _lowBits;
    private readonly uint _highRange;

    public FeistelPermutation(int size)
    {
        _size = (uint)size;
        _lowBits = BitOperations.Log2(_size) / 2;
        _highRange = ((_size - 1) >> _lowBits) + 1;
    }

    public static int TableBytes => 0;

    public static FeistelPermutation Create(int size, Span<byte> tables, ref RandomStream random) => new(size);

    [MethodImpl(AggressiveInlining)]
    public T NonZeroImage<T>(T digit, T hash, Unchecked<byte> tables)
        where T : struct, IWords<T> => Image(T.Min(digit - T.Of(1), T.Of(_size - 1)), hash) + T.Of(1);

    /// <summary>The image of a number below the size.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Image<T>(T x, T key)
        where T : struct, IWords<T>
    {
        T last = T.Of(_size - 1);
        T range = T.Of(_highRange);
        T result = T.Of(_size);
        do
        {
            T high = x >> _lowBits;
            T low = x & T.Of((1u << _lowBits) - 1);
            T roundKey = key;
            for (int pair = 0; pair < RoundPairs; pair++)
            {
                roundKey = roundKey * T.Of(0x9E3779B1) + T.Of(0x7F4A7C15);
                high = Lanes.Wrap(high + (((Round(low, roundKey) >> 12) * range) >> 20), range);
                low ^= Round(high | T.Of(1 << 15), roundKey) >> (32 - _lowBits);
            }

            x = (high << _lowBits) | low;
            result = T.IfEqual(T.Min(result, last), result, result, x);
        }
        while (!T.AllEqual(T.Min(result, last), result));

        return result;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Round<T>(T half, T key)
        where T : struct, IWords<T>
    {
        T x = (half ^ key) * T.Of(0x7FEB352D);
        return (x ^ (x >> 15)) * T.Of(0x846CA68B);
    }
}
