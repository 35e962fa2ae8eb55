using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Sixteen words, on AVX-512.</summary>
internal readonly partial struct Words512 : IWords<Words512, Doubles512>
{
    private readonly Vector512<uint> _value;

    [MethodImpl(AggressiveInlining)]
    public Words512(Vector512<uint> value) => _value = value;

    public static int Count => Vector512<uint>.Count;

    public static Words512 Indices => new(Vector512<uint>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator +(Words512 a, Words512 b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator -(Words512 a, Words512 b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator *(Words512 a, Words512 b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator ^(Words512 a, Words512 b) => new(a._value ^ b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator &(Words512 a, Words512 b) => new(a._value & b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator |(Words512 a, Words512 b) => new(a._value | b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator >>(Words512 a, int count) => new(a._value >> count);

    [MethodImpl(AggressiveInlining)]
    public static Words512 operator <<(Words512 a, int count) => new(a._value << count);

    [MethodImpl(AggressiveInlining)]
    public static Words512 Of(uint value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Words512 Load(Unchecked<uint> source, nint offset) => new(source.Read<Vector512<uint>>(offset));

    [MethodImpl(AggressiveInlining)]
    public static Words512 Min(Words512 a, Words512 b) => new(Vector512.Min(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public static Words512 IfEqual(Words512 a, Words512 b, Words512 equal, Words512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._value, b._value), equal._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Words512 IfGreater(Words512 a, Words512 b, Words512 greater, Words512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a._value, b._value), greater._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static bool AllEqual(Words512 a, Words512 b) => a._value == b._value;

    [MethodImpl(AggressiveInlining)]
    public static Words512 MultiplyHigh(Words512 a, Words512 b)
    {
        Vector512<uint> even = Avx512F.Multiply(a._value, b._value).AsUInt32();
        Vector512<uint> odd = Avx512F.Multiply((a._value.AsUInt64() >> 32).AsUInt32(), b._value).AsUInt32();
        return new(Avx512F.PermuteVar16x32x2(even, Vector512.Create(1u, 17, 3, 19, 5, 21, 7, 23, 9, 25, 11, 27, 13, 29, 15, 31), odd));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 MultiplyPairs(Words512 a, Words512 b) =>
        new(Avx512BW.MultiplyAddAdjacent(a._value.AsInt16(), b._value.AsInt16()).AsUInt32());

    [MethodImpl(AggressiveInlining)]
    public static Words512 LoadWidened(Unchecked<byte> source, nint offset) =>
        new(Avx512F.ConvertToVector512UInt32(source.Read<Vector128<byte>>(offset)));

    [MethodImpl(AggressiveInlining)]
    public static Words512 ShiftRight(Words512 a, Words512 counts) => new(Avx512F.ShiftRightLogicalVariable(a._value, counts._value));

    [MethodImpl(AggressiveInlining)]
    public static Words512 Lookup16(Unchecked<uint> table, Words512 index) =>
        new(Avx512F.PermuteVar16x32(table.Read<Vector512<uint>>(0), index._value));

    [MethodImpl(AggressiveInlining)]
    public static Words512 RunningSums(Words512 a)
    {
        // Each step adds the vector moved up by 1, 2, 4 and 8 lanes.
        Vector512<uint> sums = a._value;
        sums += Avx512F.AlignRight32(sums, default, 15);
        sums += Avx512F.AlignRight32(sums, default, 14);
        sums += Avx512F.AlignRight32(sums, default, 12);
        return new(sums + Avx512F.AlignRight32(sums, default, 8));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 Last(Words512 a) => new(Avx512F.PermuteVar16x32(a._value, Vector512.Create(15u)));

    [MethodImpl(AggressiveInlining)]
    public static Words512 LowBits(Doubles512 lower, Doubles512 upper) =>
        new(Avx512F.PermuteVar16x32x2(lower.Value.AsUInt32(), Vector512.CreateSequence(0u, 2u), upper.Value.AsUInt32()));

    [MethodImpl(AggressiveInlining)]
    public Doubles512 Lower() => new(Avx512F.ConvertToVector512Double(_value.GetLower().AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public Doubles512 Upper() => new(Avx512F.ConvertToVector512Double(_value.GetUpper().AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<uint> destination, nint offset) => destination.Write(offset, _value);
}
