namespace SpecializedQmc.Quality;

/// <summary>
/// Splits cells in any base, in two passes. The first carries each point's old cell into its bucket, and the second
/// finds the new links from those cells and from the keys of the last axis.
/// </summary>
internal static class LargeBase
{
    /// <summary>Appends each entry's point to the bucket of its digit. Only <see cref="Link"/> can read the buckets.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Partition(
        int bits, int shift, Unchecked<ulong> keys, ReadOnlySpan<Entry> entries, Span<Entry> buckets, Unchecked<int> ends)
    {
        Unchecked<Member> members = MemoryMarshal.Cast<Entry, Member>(buckets);
        nuint digitMask = (1u << bits) - 1;
        uint cell = 0;
        foreach (Entry entry in entries)
        {
            cell += entry.Link == 0 ? 1u : 0u;
            nuint digit = (nuint)(keys[entry.Point] >> shift) & digitMask;
            uint place = (uint)ends[digit]++;
            members[place] = new(entry.Point, cell);
        }
    }

    /// <summary>Makes entries of a bucket, without the points that are alone in their cells, and returns the number kept.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static int Link(ReadOnlySpan<Entry> bucket, Unchecked<ulong> lastKeys, Unchecked<Entry> destination)
    {
        nuint kept = 0;
        uint previousCell = uint.MaxValue;
        ulong previousKey = 0;
        uint previousStarts = 0;
        foreach (Member member in MemoryMarshal.Cast<Entry, Member>(bucket))
        {
            // The tests are 0 or 1 in arithmetic, since a branch would be mispredicted about every other time.
            uint starts = member.Cell != previousCell ? 1u : 0u;
            uint previousIsAlone = previousStarts & starts;
            uint unlessStarts = starts - 1;
            ulong key = lastKeys[member.Point];
            kept -= previousIsAlone;
            destination[kept++] = new(member.Point, Entry.LinkBetween(key, previousKey) & unlessStarts);
            previousCell = member.Cell;
            previousKey = key;
            previousStarts = starts;
        }

        return (int)(kept - previousStarts);
    }

    /// <summary>What a bucket holds between the passes, in the space of an <see cref="Entry"/>.</summary>
    private readonly record struct Member(uint Point, uint Cell);
}
