using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Sixteen words, on AVX-512.</summary>
internal readonly struct Words512 : IWords<Words512, Doubles512>
{
    private readonly Vector512<uint> _value;

    [MethodImpl(AggressiveInlining)]
    public Words512(Vector512<uint> value) => _value = value;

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
    public static Words512 IfEqual(Words512 a, Words512 b, Words512 equal, Words512 otherwise) => new(Vector512.ConditionalSelect(Vector512.Equals(a._value, b._value), equal._value, otherwise._value));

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
    public static Words512 Lookup(Unchecked<byte> table, int size, Words512 index)
    {
        if (!Avx512Vbmi.IsSupported)
        {
            return new(Vector512.Create(ByteTable.Gather(table, index._value.GetLower()), ByteTable.Gather(table, index._value.GetUpper())));
        }

        Vector512<byte> bytes = index._value.AsByte();
        Vector512<byte> found = Avx512Vbmi.PermuteVar64x8x2(table.Read<Vector512<byte>>(0), bytes, table.Read<Vector512<byte>>(64));
        if (size > 128)
        {
            Vector512<byte> upper = Avx512Vbmi.PermuteVar64x8x2(table.Read<Vector512<byte>>(128), bytes, table.Read<Vector512<byte>>(192));
            found = Vector512.ConditionalSelect(Vector512.GreaterThan(bytes, Vector512.Create((byte)127)), upper, found);
        }

        return new(found.AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 Lookup32(Unchecked<uint> table, Words512 index) => new(Avx512F.PermuteVar16x32x2(table.Read<Vector512<uint>>(0), index._value, table.Read<Vector512<uint>>(16)));

    [MethodImpl(AggressiveInlining)]
    public static Words512 LowBits(Doubles512 lower, Doubles512 upper) => new(Avx512F.PermuteVar16x32x2(lower.Value.AsUInt32(), Vector512.CreateSequence(0u, 2u), upper.Value.AsUInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Words512 AddDigits(Words512 a, Words512 b, Words512 radix)
    {
        Vector512<byte> sum = a._value.AsByte() + b._value.AsByte();
        return new(Vector512.Min(sum, sum - radix._value.AsByte()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 PackDigits(Words512 digits, uint radix)
    {
        Vector512<short> pairs = Avx512BW.MultiplyAddAdjacent(Vector512.Create((radix | 0x100) * 0x10001).AsByte(), digits._value.AsSByte());
        return new(Avx512BW.MultiplyAddAdjacent(pairs, Vector512.Create(radix * radix | 0x10000).AsInt16()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public Doubles512 Lower() => new(Avx512F.ConvertToVector512Double(_value.GetLower().AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public Doubles512 Upper() => new(Avx512F.ConvertToVector512Double(_value.GetUpper().AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<uint> destination, nint offset) => destination.Write(offset, _value);
}
