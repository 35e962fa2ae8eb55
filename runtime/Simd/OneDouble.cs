using static System.BitConverter;

namespace SpecializedQmc.Simd;

/// <summary>A single lane, so that a formula for vectors also gives its bits in scalar code.</summary>
internal readonly struct OneDouble : IArithmetic<OneDouble>
{
    public readonly double Value;

    [MethodImpl(AggressiveInlining)]
    public OneDouble(double value) => Value = value;

    public static int Count => 1;

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator +(OneDouble a, OneDouble b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator -(OneDouble a, OneDouble b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator *(OneDouble a, OneDouble b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator /(OneDouble a, OneDouble b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator ^(OneDouble a, OneDouble b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) ^ DoubleToInt64Bits(b.Value)));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator &(OneDouble a, OneDouble b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) & DoubleToInt64Bits(b.Value)));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble operator |(OneDouble a, OneDouble b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) | DoubleToInt64Bits(b.Value)));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Of(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Load(Unchecked<double> source, nint offset) => new(source[offset]);

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Abs(OneDouble a) => new(Math.Abs(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Sqrt(OneDouble a) => new(Math.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Min(OneDouble a, OneDouble b) => new(double.MinNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble Max(OneDouble a, OneDouble b) => new(double.MaxNative(a.Value, b.Value));

    /// <summary>Chooses by a mask, since a branch on random input is often mispredicted.</summary>
    [MethodImpl(AggressiveInlining)]
    public static OneDouble IfLess(OneDouble a, OneDouble b, OneDouble less, OneDouble otherwise)
    {
        long mask = -(long)(a.Value < b.Value ? 1 : 0);
        return new(Int64BitsToDouble((DoubleToInt64Bits(less.Value) & mask) | (DoubleToInt64Bits(otherwise.Value) & ~mask)));
    }

    [MethodImpl(AggressiveInlining)]
    public static uint NotAtMost(OneDouble a, OneDouble b) => a.Value <= b.Value ? 0u : 1u;

    [MethodImpl(AggressiveInlining)]
    public static OneDouble ShiftBitsLeft(OneDouble a, int count) => new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) << count));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble ShiftBitsRight(OneDouble a, int count) => new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) >>> count));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble AddBits(OneDouble a, OneDouble b) =>
        new(Int64BitsToDouble(DoubleToInt64Bits(a.Value) + DoubleToInt64Bits(b.Value)));

    [MethodImpl(AggressiveInlining)]
    public static OneDouble LookUp16(Unchecked<double> table, OneDouble index) => new(table[(nint)DoubleToInt64Bits(index.Value) & 15]);

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<double> destination, nint offset) => destination[offset] = Value;
}
