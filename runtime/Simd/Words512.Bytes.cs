using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

// The same vector as 64 bytes.
internal readonly partial struct Words512
{
    public static int ByteCount => Vector512<byte>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Words512 OfBytes(int value) => new(Vector512.Create((byte)value).AsUInt32());

    /// <summary>The lanes of four vectors, all below 256, as the bytes of one.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Words512 Narrow(Words512 a, Words512 b, Words512 c, Words512 d)
    {
        // Packing works within each 128 bits, which leaves groups of four bytes to be put in order.
        Vector512<short> first = Avx512BW.PackSignedSaturate(a._value.AsInt32(), b._value.AsInt32());
        Vector512<short> second = Avx512BW.PackSignedSaturate(c._value.AsInt32(), d._value.AsInt32());
        Vector512<uint> groups = Avx512BW.PackUnsignedSaturate(first, second).AsUInt32();
        return new(Avx512F.PermuteVar16x32(groups, Vector512.Create(0u, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 NarrowTop(Words512 a, Words512 b, Words512 c, Words512 d)
    {
        if (!Avx512Vbmi.IsSupported)
        {
            return Narrow(a >> 24, b >> 24, c >> 24, d >> 24);
        }

        // Bytes 3, 7, 11, … of a pair of vectors. The second half of each result is not used.
        Vector512<byte> tops = Vector512.Create(
            0x0F0B0703u, 0x1F1B1713, 0x2F2B2723, 0x3F3B3733, 0x4F4B4743, 0x5F5B5753, 0x6F6B6763, 0x7F7B7773,
            0, 0, 0, 0, 0, 0, 0, 0).AsByte();
        Vector512<byte> first = Avx512Vbmi.PermuteVar64x8x2(a._value.AsByte(), tops, b._value.AsByte());
        Vector512<byte> second = Avx512Vbmi.PermuteVar64x8x2(c._value.AsByte(), tops, d._value.AsByte());
        return new(first.WithUpper(second.GetLower()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 AddBytes(Words512 a, Words512 b) => new((a._value.AsByte() + b._value.AsByte()).AsUInt32());

    [MethodImpl(AggressiveInlining)]
    public static Words512 AddSmallDigits(Words512 a, Words512 b, Words512 n)
    {
        Vector512<byte> sum = a._value.AsByte() + b._value.AsByte();
        return new(Vector512.Min(sum, sum - n._value.AsByte()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 AddDigits(Words512 a, Words512 b, Words512 n)
    {
        // The sum may pass 255, so a is compared with n − b.
        Vector512<byte> gap = n._value.AsByte() - b._value.AsByte();
        Vector512<byte> reduced = a._value.AsByte() - gap;
        Vector512<byte> isBelow = Vector512.LessThan(a._value.AsByte(), gap);
        return new(Vector512.ConditionalSelect(isBelow, reduced + n._value.AsByte(), reduced).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 IfBytesEqual(Words512 a, Words512 b, Words512 equal, Words512 otherwise)
    {
        Vector512<byte> areEqual = Vector512.Equals(a._value.AsByte(), b._value.AsByte());
        return new(Vector512.ConditionalSelect(areEqual, equal._value.AsByte(), otherwise._value.AsByte()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 LookupBytes(Unchecked<byte> table, int size, Words512 index)
    {
        Vector512<byte> places = index._value.AsByte();
        if (!Avx512Vbmi.IsSupported)
        {
            return new(LookupByRows(table, size, places).AsUInt32());
        }

        if (size <= 64)
        {
            return new(Avx512Vbmi.PermuteVar64x8(table.Read<Vector512<byte>>(0), places).AsUInt32());
        }

        Vector512<byte> found = Avx512Vbmi.PermuteVar64x8x2(table.Read<Vector512<byte>>(0), places, table.Read<Vector512<byte>>(64));
        if (size > 128)
        {
            Vector512<byte> upper = Avx512Vbmi.PermuteVar64x8x2(table.Read<Vector512<byte>>(128), places, table.Read<Vector512<byte>>(192));
            found = Vector512.ConditionalSelect(Vector512.LessThan(places.AsSByte(), default).AsByte(), upper, found);
        }

        return new(found.AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Words512 PackDigits(Words512 digits, Words512 pairWeights, Words512 halfWeights)
    {
        Vector512<short> pairs = Avx512BW.MultiplyAddAdjacent(pairWeights._value.AsByte(), digits._value.AsSByte());
        return new(Avx512BW.MultiplyAddAdjacent(pairs, halfWeights._value.AsInt16()).AsUInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public void StoreBytes(Unchecked<byte> destination, nint offset) => destination.Write(offset, _value);

    /// <summary>
    /// One shuffle for every 16 entries. The saturating sum sets the top bit, for which a shuffle gives 0, outside the row.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector512<byte> LookupByRows(Unchecked<byte> table, int size, Vector512<byte> places)
    {
        Vector512<byte> found = default;
        for (nint row = 0; row < size; row += 16)
        {
            Vector512<byte> inRow = Avx512BW.AddSaturate(places, Vector512.Create((byte)0x70));
            found |= Avx512BW.Shuffle(Vector512.Create(table.Read<Vector128<byte>>(row)), inRow);
            places -= Vector512.Create((byte)16);
        }

        return found;
    }
}
