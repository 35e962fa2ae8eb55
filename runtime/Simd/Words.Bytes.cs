using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

// The same vector as bytes.
internal readonly partial struct Words
{
    public static int ByteCount => Vector<byte>.Count;

    private Vector<byte> Bytes
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector.AsVectorByte(_value);
    }

    [MethodImpl(AggressiveInlining)]
    public static Words OfBytes(int value) => new(Vector.AsVectorUInt32(Vector.Create((byte)value)));

    /// <summary>The lanes of four vectors, all below 256, as the bytes of one.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Words Narrow(Words a, Words b, Words c, Words d)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            // Packing works within each 128 bits, which leaves groups of four bytes to be put in order.
            Vector256<short> first = Avx2.PackSignedSaturate(a._value.AsVector256().AsInt32(), b._value.AsVector256().AsInt32());
            Vector256<short> second = Avx2.PackSignedSaturate(c._value.AsVector256().AsInt32(), d._value.AsVector256().AsInt32());
            Vector256<uint> groups = Avx2.PackUnsignedSaturate(first, second).AsUInt32();
            return new(Avx2.PermuteVar8x32(groups, Vector256.Create(0u, 4, 1, 5, 2, 6, 3, 7)).AsVector());
        }

        if (Sse41.IsSupported && Vector<uint>.Count == 4)
        {
            Vector128<short> first = Sse2.PackSignedSaturate(a._value.AsVector128().AsInt32(), b._value.AsVector128().AsInt32());
            Vector128<short> second = Sse2.PackSignedSaturate(c._value.AsVector128().AsInt32(), d._value.AsVector128().AsInt32());
            return new(Sse2.PackUnsignedSaturate(first, second).AsUInt32().AsVector());
        }

        return new(Vector.AsVectorUInt32(Vector.Narrow(Vector.Narrow(a._value, b._value), Vector.Narrow(c._value, d._value))));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words NarrowTop(Words a, Words b, Words c, Words d) => Narrow(a >> 24, b >> 24, c >> 24, d >> 24);

    [MethodImpl(AggressiveInlining)]
    public static Words AddBytes(Words a, Words b) => new(Vector.AsVectorUInt32(a.Bytes + b.Bytes));

    [MethodImpl(AggressiveInlining)]
    public static Words AddSmallDigits(Words a, Words b, Words n)
    {
        Vector<byte> sum = a.Bytes + b.Bytes;
        return new(Vector.AsVectorUInt32(Vector.Min(sum, sum - n.Bytes)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words AddDigits(Words a, Words b, Words n)
    {
        // The sum may pass 255, so a is compared with n − b.
        Vector<byte> gap = n.Bytes - b.Bytes;
        Vector<byte> wraps = Vector.Equals(Vector.Min(a.Bytes, gap), gap);
        return new(Vector.AsVectorUInt32(a.Bytes + b.Bytes - (wraps & n.Bytes)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words IfBytesEqual(Words a, Words b, Words equal, Words otherwise) =>
        new(Vector.AsVectorUInt32(Vector.ConditionalSelect(Vector.Equals(a.Bytes, b.Bytes), equal.Bytes, otherwise.Bytes)));

    /// <summary>One shuffle for every 16 entries, which gives 0 outside that row.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Words LookupBytes(Unchecked<byte> table, int size, Words index)
    {
        Vector<byte> places = index.Bytes;
        Vector<byte> found = ShuffleRow(table.Read<Vector128<byte>>(0), places);
        for (nint row = 16; row < size; row += 16)
        {
            places -= Vector.Create((byte)16);
            found |= ShuffleRow(table.Read<Vector128<byte>>(row), places);
        }

        return new(Vector.AsVectorUInt32(found));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words PackDigits(Words digits, Words pairWeights, Words halfWeights)
    {
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            Vector256<short> sums = Avx2.MultiplyAddAdjacent(pairWeights.Bytes.AsVector256(), digits.Bytes.AsVector256().AsSByte());
            return new(Avx2.MultiplyAddAdjacent(sums, halfWeights._value.AsVector256().AsInt16()).AsUInt32().AsVector());
        }

        if (Sse41.IsSupported && Vector<uint>.Count == 4)
        {
            Vector128<short> sums = Ssse3.MultiplyAddAdjacent(pairWeights.Bytes.AsVector128(), digits.Bytes.AsVector128().AsSByte());
            return new(Sse2.MultiplyAddAdjacent(sums, halfWeights._value.AsVector128().AsInt16()).AsUInt32().AsVector());
        }

        Vector<ushort> lowByte = Vector.Create((ushort)0xFF);
        Vector<uint> lowHalf = Vector.Create(0xFFFFu);
        Vector<ushort> halves = Vector.AsVectorUInt16(digits._value);
        Vector<ushort> radix = Vector.AsVectorUInt16(pairWeights._value) & lowByte;
        Vector<uint> pairs = Vector.AsVectorUInt32((halves & lowByte) * radix + (halves >> 8));
        return new((pairs & lowHalf) * (halfWeights._value & lowHalf) + (pairs >> 16));
    }

    [MethodImpl(AggressiveInlining)]
    public void StoreBytes(Unchecked<byte> destination, nint offset) => destination.Write(offset, _value);

    [MethodImpl(AggressiveInlining)]
    private static Vector<byte> ShuffleRow(Vector128<byte> row, Vector<byte> places)
    {
        // On x86 a shuffle gives 0 only where the top bit is set, which the saturating sum does from 16 on.
        if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            return Avx2.Shuffle(Vector256.Create(row), Avx2.AddSaturate(places.AsVector256(), Vector256.Create((byte)0x70))).AsVector();
        }

        if (Sse41.IsSupported && Vector<uint>.Count == 4)
        {
            return Ssse3.Shuffle(row, Sse2.AddSaturate(places.AsVector128(), Vector128.Create((byte)0x70))).AsVector();
        }

        return Vector<byte>.Count == 16 ? Vector128.Shuffle(row, places.AsVector128()).AsVector() : ShuffleEachByte(row, places);
    }

    private static Vector<byte> ShuffleEachByte(Vector128<byte> row, Vector<byte> places)
    {
        Vector<byte> found = default;
        for (int i = 0; i < Vector<byte>.Count; i++)
        {
            found = found.WithElement(i, places[i] < 16 ? row[places[i]] : default);
        }

        return found;
    }
}
