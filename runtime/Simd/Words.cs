using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>The machine's <see cref="Vector{T}"/> of words.</summary>
/// <remarks>
/// Tests of the processor are spelled out each time. The JIT then skips the other branches unread; behind a property,
/// it would inline them all first, and reach its limit on inlining in the larger kernels.
/// </remarks>
internal readonly partial struct Words : IWords<Words, Doubles>
{
    private readonly Vector<uint> _value;

    [MethodImpl(AggressiveInlining)]
    public Words(Vector<uint> value) => _value = value;

    public static int Count => Vector<uint>.Count;

    public static Words Indices => new(Vector<uint>.Indices);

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
    public static Words IfEqual(Words a, Words b, Words equal, Words otherwise) =>
        new(Vector.ConditionalSelect(Vector.Equals(a._value, b._value), equal._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Words IfGreater(Words a, Words b, Words greater, Words otherwise)
    {
        Vector<int> isGreater = Vector.GreaterThan(Vector.AsVectorInt32(a._value), Vector.AsVectorInt32(b._value));
        return new(Vector.ConditionalSelect(Vector.AsVectorUInt32(isGreater), greater._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public static bool AllEqual(Words a, Words b) => a._value == b._value;

    [MethodImpl(AggressiveInlining)]
    public static Words MultiplyHigh(Words a, Words b)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            Vector256<ulong> even = Avx2.Multiply(a._value.AsVector256(), b._value.AsVector256());
            Vector256<ulong> odd = Avx2.Multiply((a._value.AsVector256().AsUInt64() >> 32).AsUInt32(), b._value.AsVector256());
            return new(Avx2.Blend((even >> 32).AsUInt32(), odd.AsUInt32(), 0xAA).AsVector());
        }

        if (Sse41.IsSupported && Vector<uint>.Count == 4)
        {
            Vector128<ulong> even = Sse2.Multiply(a._value.AsVector128(), b._value.AsVector128());
            Vector128<ulong> odd = Sse2.Multiply((a._value.AsVector128().AsUInt64() >> 32).AsUInt32(), b._value.AsVector128());
            return new(Sse41.Blend((even >> 32).AsUInt16(), odd.AsUInt16(), 0xCC).AsUInt32().AsVector());
        }

        if (AdvSimd.Arm64.IsSupported && Vector<uint>.Count == 4)
        {
            Vector128<ulong> lower = AdvSimd.MultiplyWideningLower(a._value.AsVector128().GetLower(), b._value.AsVector128().GetLower());
            Vector128<ulong> upper = AdvSimd.MultiplyWideningUpper(a._value.AsVector128(), b._value.AsVector128());
            return new(AdvSimd.Arm64.UnzipOdd(lower.AsUInt32(), upper.AsUInt32()).AsVector());
        }

        return EachLane(a, b, static (x, y) => (uint)((ulong)x * y >> 32));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words MultiplyPairs(Words a, Words b)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            return new(Avx2.MultiplyAddAdjacent(a._value.AsVector256().AsInt16(), b._value.AsVector256().AsInt16()).AsUInt32().AsVector());
        }

        if (Sse2.IsSupported && Vector<uint>.Count == 4)
        {
            return new(Sse2.MultiplyAddAdjacent(a._value.AsVector128().AsInt16(), b._value.AsVector128().AsInt16()).AsUInt32().AsVector());
        }

        Vector<uint> lowHalf = Vector.Create(0xFFFFu);
        return new((a._value & lowHalf) * (b._value & lowHalf) + (a._value >> 16) * (b._value >> 16));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words LoadWidened(Unchecked<byte> source, nint offset)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            Vector128<byte> eight = Vector128.CreateScalarUnsafe(source.Read<ulong>(offset)).AsByte();
            return new(Avx2.ConvertToVector256Int32(eight).AsUInt32().AsVector());
        }

        if (Vector<uint>.Count == 4)
        {
            Vector128<byte> bytes = Vector128.CreateScalarUnsafe(source.Read<uint>(offset)).AsByte();
            return Sse41.IsSupported
                ? new(Sse41.ConvertToVector128Int32(bytes).AsUInt32().AsVector())
                : new(Vector128.WidenLower(Vector128.WidenLower(bytes)).AsVector());
        }

        return WidenEachLane(source.Slice(offset, Count));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words ShiftRight(Words a, Words counts)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            return new(Avx2.ShiftRightLogicalVariable(a._value.AsVector256(), counts._value.AsVector256()).AsVector());
        }

        if (AdvSimd.IsSupported && Vector<uint>.Count == 4)
        {
            return new(AdvSimd.ShiftLogical(a._value.AsVector128(), -counts._value.AsVector128().AsInt32()).AsVector());
        }

        if (Vector<uint>.Count == 4)
        {
            Vector<uint> x = a._value;
            Vector<int> by = Vector.AsVectorInt32(counts._value);
            return new(Vector128.Create(x[0] >> by[0], x[1] >> by[1], x[2] >> by[2], x[3] >> by[3]).AsVector());
        }

        return EachLane(a, counts, static (x, by) => x >> (int)by);
    }

    [MethodImpl(AggressiveInlining)]
    public static Words Lookup16(Unchecked<uint> table, Words index)
    {
        Vector<uint> places = index._value;
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            Vector256<float> lower = Avx2.PermuteVar8x32(table.Read<Vector256<uint>>(0), places.AsVector256()).AsSingle();
            Vector256<float> upper = Avx2.PermuteVar8x32(table.Read<Vector256<uint>>(8), places.AsVector256()).AsSingle();
            return new(Avx.BlendVariable(lower, upper, (places << 28).AsVector256().AsSingle()).AsUInt32().AsVector());
        }

        return Vector<uint>.Count == 4
            ? new(Vector128.Create(table[places[0]], table[places[1]], table[places[2]], table[places[3]]).AsVector())
            : LookupEachLane(table, places);
    }

    [MethodImpl(AggressiveInlining)]
    public static Words RunningSums(Words a)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            // Within each half, then the first half's total into the second.
            Vector256<uint> sums = a._value.AsVector256();
            sums += Avx2.ShiftLeftLogical128BitLane(sums, 4);
            sums += Avx2.ShiftLeftLogical128BitLane(sums, 8);
            Vector256<uint> totals = Avx2.Shuffle(sums, 0xFF);
            return new((sums + Avx2.Permute2x128(totals, totals, 0x08)).AsVector());
        }

        if (Vector<uint>.Count == 4)
        {
            // An index of 4 gives 0.
            Vector128<uint> sums = a._value.AsVector128();
            sums += Vector128.Shuffle(sums, Vector128.Create(4u, 0, 1, 2));
            return new((sums + Vector128.Shuffle(sums, Vector128.Create(4u, 4, 0, 1))).AsVector());
        }

        return SumEachLane(a._value);
    }

    [MethodImpl(AggressiveInlining)]
    public static Words Last(Words a) => Avx2.IsSupported && Vector<uint>.Count == 8
        ? new(Avx2.PermuteVar8x32(a._value.AsVector256(), Vector256.Create(7u)).AsVector())
        : Of(a._value[Vector<uint>.Count - 1]);

    [MethodImpl(AggressiveInlining)]
    public static Words LowBits(Doubles lower, Doubles upper) =>
        new(Vector.Narrow(Vector.AsVectorUInt64(lower.Value), Vector.AsVectorUInt64(upper.Value)));

    [MethodImpl(AggressiveInlining)]
    public Doubles Lower()
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            return new(Avx.ConvertToVector256Double(_value.AsVector128().AsInt32()).AsVector());
        }

        return Sse41.IsSupported && Vector<uint>.Count == 4
            ? new(Sse2.ConvertToVector128Double(_value.AsVector128().AsInt32()).AsVector())
            : new(ToDoubles(Vector.WidenLower(_value)));
    }

    [MethodImpl(AggressiveInlining)]
    public Doubles Upper()
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            return new(Avx.ConvertToVector256Double(_value.AsVector256().GetUpper().AsInt32()).AsVector());
        }

        return Sse41.IsSupported && Vector<uint>.Count == 4
            ? new(Sse2.ConvertToVector128Double(Sse2.ShiftRightLogical128BitLane(_value.AsVector128(), 8).AsInt32()).AsVector())
            : new(ToDoubles(Vector.WidenUpper(_value)));
    }

    [MethodImpl(AggressiveInlining)]
    public void Store(Unchecked<uint> destination, nint offset) => destination.Write(offset, _value);

    /// <summary>An integer below 2^52 is the mantissa of itself plus 2^52.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<double> ToDoubles(Vector<ulong> values) =>
        (Vector.AsVectorDouble(values) | Vector.Create(Lanes.TwoTo52)) - Vector.Create(Lanes.TwoTo52);

    // What follows serves processors without vectors, and widths that have no code above.
    private static Words EachLane(Words a, Words b, Func<uint, uint, uint> operation)
    {
        Vector<uint> result = default;
        for (int i = 0; i < Count; i++)
        {
            result = result.WithElement(i, operation(a._value[i], b._value[i]));
        }

        return new(result);
    }

    private static Words WidenEachLane(ReadOnlySpan<byte> bytes)
    {
        Vector<uint> result = default;
        for (int i = 0; i < Count; i++)
        {
            result = result.WithElement(i, bytes[i]);
        }

        return new(result);
    }

    private static Words LookupEachLane(Unchecked<uint> table, Vector<uint> places)
    {
        for (int i = 0; i < Count; i++)
        {
            places = places.WithElement(i, table[places[i]]);
        }

        return new(places);
    }

    private static Words SumEachLane(Vector<uint> values)
    {
        for (int i = 1; i < Count; i++)
        {
            values = values.WithElement(i, values[i - 1] + values[i]);
        }

        return new(values);
    }
}
