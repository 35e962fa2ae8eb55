using System.Runtime.Intrinsics;
using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Quality;

/// <summary>
/// Splits cells in a base of at most 16. In a sorted list, the link between two points is the least of the links from
/// one to the other. So one vector lane for each bucket holds the least link since that bucket's last entry, and the
/// new links need neither keys nor cell numbers.
/// </summary>
internal static class SmallBase
{
    public static bool Suits(int radix) => Vector128.IsHardwareAccelerated && radix <= Vector128<byte>.Count;

    /// <summary>Appends each entry to the bucket of its digit, linked to the entry before it there.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Partition<TKey>(
        TKey arithmetic, int shift, Unchecked<ulong> keys, ReadOnlySpan<Entry> entries, Unchecked<Entry> buckets, Unchecked<int> ends)
        where TKey : struct, IDigitKey
    {
        nuint digitMask = (1u << arithmetic.Bits) - 1;
        Vector128<byte> least = Vector128<byte>.Zero;
        foreach (ref readonly Entry entry in entries)
        {
            nuint point = entry.Point;
            nuint digit = (nuint)(keys[point] >> shift) & digitMask;
            Vector128<byte> lane = Vector128.Create((byte)digit);
            least = Vector128.Min(least, Vector128.Create((byte)entry.Link));
            uint link = Vector128.ShuffleNative(least, lane).ToScalar();

            // This bucket's lane starts afresh, above every link.
            least |= Vector128.Equals(Vector128<byte>.Indices, lane);
            nuint place = (uint)ends[digit];
            ends[digit] = (int)place + 1;
            buckets[place] = new((uint)point, link);
        }
    }

    /// <summary>
    /// The same in base 2, where the ends stay in registers and each half of the vector is a whole entry for one bucket.
    /// Both buckets, which have a spare place, are written, and one moves on.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void PartitionBinary(
        int shift, Unchecked<ulong> keys, ReadOnlySpan<Entry> entries, Unchecked<Entry> buckets, Unchecked<int> ends)
    {
        // The four lanes are the point and link for bucket 0, then the point and link for bucket 1.
        // Lanes that start afresh after each digit: both points, and the link of that digit's bucket.
        const uint Fresh = uint.MaxValue;
        ReadOnlySpan<Vector128<uint>> afresh = [Vector128.Create(Fresh, Fresh, Fresh, 0), Vector128.Create(Fresh, 0, Fresh, Fresh)];
        Vector128<uint> least = Vector128.Create(Fresh, 0, Fresh, 0);
        nint endOfZeros = ends[0];
        nint endOfOnes = ends[1];
        foreach (ref readonly Entry entry in entries)
        {
            nint digit = (nint)(keys[entry.Point] >> shift) & 1;
            Vector128<uint> twice = Vector128.Create(Unsafe.BitCast<Entry, ulong>(entry)).AsUInt32();
            least = Vector128.Min(least, twice);
            buckets.Write(endOfZeros, least.AsUInt64().GetElement(0));
            buckets.Write(endOfOnes, least.AsUInt64().GetElement(1));
            least |= afresh.Unchecked()[digit];
            endOfZeros += digit ^ 1;
            endOfOnes += digit;
        }

        ends[0] = (int)endOfZeros;
        ends[1] = (int)endOfOnes;
    }

    /// <summary>Copies a bucket without the points that are alone in their cells, and returns the number kept.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static int CopyWithoutLonePoints(ReadOnlySpan<Entry> bucket, Unchecked<Entry> destination)
    {
        Unchecked<Entry> source = bucket;
        nint last = bucket.Length - 1;
        nint kept = 0;
        for (nint i = 0; i < last; i++)
        {
            // A lone point is overwritten, since a branch would be mispredicted about every other time.
            destination[kept] = source[i];
            bool hasNeighbour = (source[i].Link | source[i + 1].Link) != 0;
            kept += hasNeighbour ? 1 : 0;
        }

        destination[kept] = source[last];
        return (int)kept + (source[last].Link != 0 ? 1 : 0);
    }
}
