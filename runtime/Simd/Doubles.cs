using System.Numerics;
using System.Runtime.Intrinsics;

namespace SpecializedQmc.Simd;

/// <summary>The machine's <see cref="Vector{T}"/> of doubles: 128 or 256 bits, or done in software.</summary>
internal readonly struct Doubles : IDoubles<Doubles>
{
    public readonly Vector<double> Value;

    [MethodImpl(AggressiveInlining)]
    public Doubles(Vector<double> value) => Value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator +(Doubles a, Doubles b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator -(Doubles a, Doubles b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator *(Doubles a, Doubles b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator /(Doubles a, Doubles b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator ^(Doubles a, Doubles b) => new(a.Value ^ b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator &(Doubles a, Doubles b) => new(a.Value & b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles operator |(Doubles a, Doubles b) => new(a.Value | b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles Of(double value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Load(Unchecked<double> source, nint offset) => new(source.Read<Vector<double>>(offset));

    [MethodImpl(AggressiveInlining)]
    public static Doubles ExactMultiplyAdd(Doubles a, Doubles b, Doubles c) =>
        new(Vector.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles ExactSubtractProduct(Doubles c, Doubles a, Doubles b) =>
        new(Vector.MultiplyAddEstimate(-a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Floor(Doubles a) => new(Vector.Floor(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Abs(Doubles a) => new(Vector.Abs(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Sqrt(Doubles a) => new(Vector.SquareRoot(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Min(Doubles a, Doubles b) => new(Vector.MinNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles Max(Doubles a, Doubles b) => new(Vector.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles IfLess(Doubles a, Doubles b, Doubles less, Doubles otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a.Value, b.Value), less.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static uint NotAtMost(Doubles a, Doubles b)
    {
        Vector<double> mask = ~Vector.LessThanOrEqual<double>(a.Value, b.Value);
        return Count == 2 ? mask.AsVector128().ExtractMostSignificantBits()
            : Count == 4 ? mask.AsVector256().ExtractMostSignificantBits()
            : (uint)mask.AsVector512().ExtractMostSignificantBits();
    }

    [MethodImpl(AggressiveInlining)]
    public static double ExactSum(Doubles a) =>
        Count == 4 ? Vector128.Sum(a.Value.AsVector256().GetLower() + a.Value.AsVector256().GetUpper()) : Vector.Sum(a.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles ShiftBitsLeft(Doubles a, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(a.Value) << count));

    [MethodImpl(AggressiveInlining)]
    public static Doubles ShiftBitsRight(Doubles a, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(a.Value) >>> count));

    [MethodImpl(AggressiveInlining)]
    public static Doubles AddBits(Doubles a, Doubles b) =>
        new(Vector.AsVectorDouble(Vector.AsVectorInt64(a.Value) + Vector.AsVectorInt64(b.Value)));

    [MethodImpl(AggressiveInlining)]
    public static Doubles LookUp16(Unchecked<double> table, Doubles index) =>
        new(Gathering.From(table, Vector.AsVectorInt64(index.Value) & Vector.Create(15L)));

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<double> destination, nint offset) => destination.Write(offset, Value);

    [MethodImpl(AggressiveInlining)]
    public void StoreFirst(Unchecked<double> destination, nint offset, int count)
    {
        if (count >= Count)
        {
            Store(destination, offset);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            destination[offset + i] = Value[i];
        }
    }
}
