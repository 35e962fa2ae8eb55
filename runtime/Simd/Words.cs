using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>The machine's <see cref="Vector{T}"/> of words.</summary>
internal readonly struct Words : IWords<Words, Doubles>
{
    private readonly Vector<uint> _value;

    [MethodImpl(AggressiveInlining)]
    public Words(Vector<uint> value) => _value = value;

    public static Words Indices => new(Vector<uint>.Indices);

    private static bool IsAvx2 => Avx2.IsSupported && Vector<byte>.Count == 32;

    [MethodImpl(AggressiveInlining)]
    public static Words operator +(Words a, Words b) => new(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator -(Words a, Words b) => new(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator *(Words a, Words b) => new(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator ^(Words a, Words b) => new(a._value ^ b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator &(Words a, Words b) => new(a._value & b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator |(Words a, Words b) => new(a._value | b._value);

    [MethodImpl(AggressiveInlining)]
    public static Words operator >>(Words a, int count) => new(a._value >> count);

    [MethodImpl(AggressiveInlining)]
    public static Words operator <<(Words a, int count) => new(a._value << count);

    [MethodImpl(AggressiveInlining)]
    public static Words Of(uint value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Words Load(Unchecked<uint> source, nint offset) => new(source.Read<Vector<uint>>(offset));

    [MethodImpl(AggressiveInlining)]
    public static Words Min(Words a, Words b) => new(Vector.Min(a._value, b._value));

    [MethodImpl(AggressiveInlining)]
    public static Words IfEqual(Words a, Words b, Words equal, Words otherwise) => new(Vector.ConditionalSelect(Vector.Equals(a._value, b._value), equal._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Words IfGreater(Words a, Words b, Words greater, Words otherwise) =>
        new(Vector.ConditionalSelect(Vector.AsVectorUInt32(Vector.GreaterThan(Vector.AsVectorInt32(a._value), Vector.AsVectorInt32(b._value))), greater._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static bool AllEqual(Words a, Words b) => a._value == b._value;

    [MethodImpl(AggressiveInlining)]
    public static Words MultiplyHigh(Words a, Words b)
    {
        if (IsAvx2)
        {
            Vector256<ulong> even = Avx2.Multiply(a._value.AsVector256(), b._value.AsVector256());
            Vector256<ulong> odd = Avx2.Multiply((a._value.AsVector256().AsUInt64() >> 32).AsUInt32(), b._value.AsVector256());
            return new(Avx2.Blend((even >> 32).AsUInt32(), odd.AsUInt32(), 0xAA).AsVector());
        }

        return new(MultiplyHighByHalves(a._value, b._value));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words Lookup(Unchecked<byte> table, int size, Words index)
    {
        if (IsAvx2)
        {
            return new((size <= ByteTable.MaxShuffled ? ByteTable.Shuffle(table, size, index._value.AsVector256()) : ByteTable.Gather(table, index._value.AsVector256())).AsVector());
        }

        return new(ReadEachLane(table, index._value & Vector.Create(0xFFu)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words Lookup32(Unchecked<uint> table, Words index) =>
        new(IsAvx2 ? ByteTable.Permute32(table, index._value.AsVector256()).AsVector() : ReadEachLane(table, index._value & Vector.Create(31u)));

    [MethodImpl(AggressiveInlining)]
    public static Words LowBits(Doubles lower, Doubles upper) => new(Vector.Narrow(Vector.AsVectorUInt64(lower.Value), Vector.AsVectorUInt64(upper.Value)));

    [MethodImpl(AggressiveInlining)]
    public static Words AddDigits(Words a, Words b, Words radix)
    {
        Vector<byte> sum = Vector.AsVectorByte(a._value) + Vector.AsVectorByte(b._value);
        return new(Vector.AsVectorUInt32(Vector.Min(sum, sum - Vector.AsVectorByte(radix._value))));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words PackDigits(Words digits, uint radix)
    {
        if (IsAvx2)
        {
            Vector256<short> sums = Avx2.MultiplyAddAdjacent(Vector256.Create((radix | 0x100) * 0x10001).AsByte(), digits._value.AsVector256().AsSByte());
            return new(Avx2.MultiplyAddAdjacent(sums, Vector256.Create(radix * radix | 0x10000).AsInt16()).AsUInt32().AsVector());
        }

        Vector<ushort> halves = Vector.AsVectorUInt16(digits._value);
        Vector<uint> pairs = Vector.AsVectorUInt32((halves & Vector.Create((ushort)0xFF)) * (ushort)radix + (halves >> 8));
        return new((pairs & Vector.Create(0xFFFFu)) * (radix * radix) + (pairs >> 16));
    }

    [MethodImpl(AggressiveInlining)]
    public Doubles Lower() => new(IsAvx2 ? Avx.ConvertToVector256Double(_value.AsVector128().AsInt32()).AsVector() : ToDoubles(Vector.WidenLower(_value)));

    [MethodImpl(AggressiveInlining)]
    public Doubles Upper() => new(IsAvx2 ? Avx.ConvertToVector256Double(_value.AsVector256().GetUpper().AsInt32()).AsVector() : ToDoubles(Vector.WidenUpper(_value)));

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<uint> destination, nint offset) => destination.Write(offset, _value);

    [MethodImpl(AggressiveInlining)]
    private static Vector<double> ToDoubles(Vector<ulong> values) =>
        (Vector.AsVectorDouble(values) | Vector.Create(Lanes.TwoTo52)) - Vector.Create(Lanes.TwoTo52);

    [MethodImpl(AggressiveInlining)]
    private static Vector<uint> MultiplyHighByHalves(Vector<uint> a, Vector<uint> b)
    {
        Vector<uint> mask = Vector.Create(0xFFFFu);
        Vector<uint> cross = (a >> 16) * (b & mask) + (((a & mask) * (b & mask)) >> 16);
        Vector<uint> other = (a & mask) * (b >> 16) + (cross & mask);
        return (a >> 16) * (b >> 16) + (cross >> 16) + (other >> 16);
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<uint> ReadEachLane<T>(Unchecked<T> table, Vector<uint> offsets)
    {
        if (Vector<uint>.Count == 4)
        {
            return Vector128.Create(Read(table, offsets[0]), Read(table, offsets[1]), Read(table, offsets[2]), Read(table, offsets[3])).AsVector();
        }

        Vector<uint> found = default;
        for (int i = 0; i < Vector<uint>.Count; i++)
        {
            found = found.WithElement(i, Read(table, offsets[i]));
        }

        return found;
    }

    [MethodImpl(AggressiveInlining)]
    private static uint Read<T>(Unchecked<T> table, uint offset) => table.Read<uint>((nint)offset);
}
