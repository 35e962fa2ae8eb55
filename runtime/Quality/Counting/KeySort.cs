namespace SpecializedQmc.Quality;

/// <summary>Sorts points by key. A counting sort by the top bits leaves well-spread points almost in place.</summary>
internal static class KeySort
{
    /// <summary>More buckets than this, 4 MB of counts, miss the cache more than they save.</summary>
    private const int MostTopBits = 20;

    /// <summary>A longer bucket is left to the library's sort, which is not quadratic.</summary>
    private const int LongestInsertion = 16;

    /// <summary>The points as one cell, by rising key. Equal keys come in no set order.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Entry[] Sort(ulong[] keys)
    {
        // Two to four buckets for each point, because the keys of most bases leave many empty.
        int topBits = Math.Min(int.Log2(keys.Length) + 2, MostTopBits);
        int shift = 64 - topBits;
        int[] ends = new int[(1 << topBits) + 1];
        foreach (ulong key in keys)
        {
            ends[(key >> shift) + 1]++;
        }

        for (int bucket = 1; bucket < ends.Length; bucket++)
        {
            ends[bucket] += ends[bucket - 1];
        }

        ulong[] sortedKeys = new ulong[keys.Length];
        var entries = new Entry[keys.Length];
        for (int point = 0; point < keys.Length; point++)
        {
            int place = ends[keys[point] >> shift]++;
            sortedKeys[place] = keys[point];
            entries[place] = new((uint)point, Link: 0);
        }

        SortLongBuckets(sortedKeys, entries, ends);
        SortByInsertion(sortedKeys, entries);
        for (int i = 1; i < entries.Length; i++)
        {
            entries[i] = new(entries[i].Point, Entry.LinkBetween(sortedKeys[i], sortedKeys[i - 1]));
        }

        return entries;
    }

    [MethodImpl(AggressiveInlining)]
    private static void SortLongBuckets(ulong[] keys, Entry[] entries, int[] ends)
    {
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > LongestInsertion)
            {
                Array.Sort(keys, entries, start, end - start);
            }

            start = end;
        }
    }

    /// <summary>No key has to leave its bucket, so one pass finishes all the short ones.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void SortByInsertion(ulong[] keys, Entry[] entries)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            ulong key = keys[i];
            Entry entry = entries[i];
            int place = i;
            while (place > 0 && keys[place - 1] > key)
            {
                keys[place] = keys[place - 1];
                entries[place] = entries[place - 1];
                place--;
            }

            keys[place] = key;
            entries[place] = entry;
        }
    }
}
