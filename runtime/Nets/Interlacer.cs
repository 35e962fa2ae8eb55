using System.Numerics;
using SpecializedQmc.Elementary;

namespace SpecializedQmc.Nets;

/// <summary>
/// Dick's interlacing of order d in base 2: digit a of component r becomes digit a·d + r, if that is one of the 52.
/// So the first w = ⌈52 / d⌉ digits of a component are spread d bits apart. For d = 2: abcd → ab..cd → a.b.c.d.
/// </summary>
internal sealed class Interlacer
{
    private static readonly Interlacer[] ByOrder = [.. Enumerable.Range(1, Rules.MaxInterlacing).Select(order => new Interlacer(order))];

    private readonly int _order;
    private readonly int _digits;

    /// <summary>
    /// Bit i must move up by i·(d − 1). It does so in a move for each set bit of i, the highest first, which all bits make together.
    /// Each move has its distance, and a mask of where the bits then are.
    /// </summary>
    private readonly (int Distance, long Mask)[] _moves;

    private Interlacer(int order)
    {
        _order = order;
        _digits = (Radix.BinaryDigits + order - 1) / order;
        int moves = order == 1 ? 0 : BitOperations.Log2((uint)_digits - 1) + 1;
        _moves = [.. Enumerable.Range(0, moves).Reverse().Select(bit => Move(1 << bit))];

        (int, long) Move(int size) => (size * (order - 1), Enumerable.Range(0, _digits).Sum(i => 1L << PositionAfterMove(i, size)));

        // The moves so far were those for the bits of i from this size up.
        int PositionAfterMove(int i, int size) => i + (i - i % size) * (order - 1);
    }

    public static Interlacer OfOrder(int order) => ByOrder[order - 1];

    /// <summary>What a component's numerator adds to the interlaced one.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Spread(ulong numerator, int component) =>
        BitConverter.DoubleToUInt64Bits(Spread(new OneDouble(BitConverter.UInt64BitsToDouble(numerator)), component).Value);

    /// <summary>The same for numerators in the low 52 bits of each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Spread<T>(T numerators, int component)
        where T : struct, IArithmetic<T>
    {
        T bits = T.ShiftBitsRight(numerators & Binary64.FromBits<T>(Binary64.FractionMask), Radix.BinaryDigits - _digits);
        foreach ((int distance, long mask) in _moves)
        {
            bits = (bits | T.ShiftBitsLeft(bits, distance)) & Binary64.FromBits<T>(mask);
        }

        // The first digit goes to the top, and then down by the number of its component.
        int firstDigitAt = (_digits - 1) * _order;
        return T.ShiftBitsRight(T.ShiftBitsLeft(bits, Radix.BinaryDigits - 1 - firstDigitAt), component);
    }
}
