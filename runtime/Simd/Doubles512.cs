using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Eight doubles.</summary>
internal readonly struct Doubles512 : IDoubles<Doubles512>
{
    public readonly Vector512<double> Value;

    [MethodImpl(AggressiveInlining)]
    public Doubles512(Vector512<double> value) => Value = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator +(Doubles512 a, Doubles512 b) => new(a.Value + b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator -(Doubles512 a, Doubles512 b) => new(a.Value - b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator *(Doubles512 a, Doubles512 b) => new(a.Value * b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator /(Doubles512 a, Doubles512 b) => new(a.Value / b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator ^(Doubles512 a, Doubles512 b) => new(a.Value ^ b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator &(Doubles512 a, Doubles512 b) => new(a.Value & b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 operator |(Doubles512 a, Doubles512 b) => new(a.Value | b.Value);

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Of(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Load(Unchecked<double> source, nint offset) => new(source.Read<Vector512<double>>(offset));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 ExactMultiplyAdd(Doubles512 a, Doubles512 b, Doubles512 c) =>
        new(Vector512.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 ExactSubtractProduct(Doubles512 c, Doubles512 a, Doubles512 b) =>
        new(Vector512.MultiplyAddEstimate(-a.Value, b.Value, c.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Floor(Doubles512 a) => new(Vector512.Floor(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Abs(Doubles512 a) => new(Vector512.Abs(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Sqrt(Doubles512 a) => new(Vector512.Sqrt(a.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Min(Doubles512 a, Doubles512 b) => new(Vector512.MinNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 Max(Doubles512 a, Doubles512 b) => new(Vector512.MaxNative(a.Value, b.Value));

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 IfLess(Doubles512 a, Doubles512 b, Doubles512 less, Doubles512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.Value, b.Value), less.Value, otherwise.Value));

    [MethodImpl(AggressiveInlining)]
    public static uint NotAtMost(Doubles512 a, Doubles512 b) =>
        (uint)Vector512.LessThanOrEqual(a.Value, b.Value).ExtractMostSignificantBits() ^ 0xFF;

    [MethodImpl(AggressiveInlining)]
    public static double ExactSum(Doubles512 a)
    {
        Vector256<double> half = a.Value.GetLower() + a.Value.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 ShiftBitsLeft(Doubles512 a, int count) => new((a.Value.AsUInt64() << count).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 ShiftBitsRight(Doubles512 a, int count) => new((a.Value.AsUInt64() >>> count).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 AddBits(Doubles512 a, Doubles512 b) => new((a.Value.AsInt64() + b.Value.AsInt64()).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Doubles512 LookUp16(Unchecked<double> table, Doubles512 index) =>
        new(Avx512F.PermuteVar8x64x2(Load(table, 0).Value, index.Value.AsInt64(), Load(table, Count).Value));

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<double> destination, nint offset) => destination.Write(offset, Value);

    [MethodImpl(AggressiveInlining)]
    public unsafe void StoreFirst(Unchecked<double> destination, nint offset, int count)
    {
        fixed (double* address = &destination.At(offset, count < Count ? count : Count))
        {
            Vector512<long> wanted = Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count));
            Avx512F.MaskStore(address, wanted.AsDouble(), Value);
        }
    }
}
