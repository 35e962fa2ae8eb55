using System.Numerics;

namespace SpecializedQmc.Quality;

/// <summary>
/// Copies a bucket of entries, each a cell's number above a point's, giving the cells new numbers after
/// <c>firstCell</c>, and notes what neighbours share for <see cref="LevelCounter"/>. Both forms return the entries kept.
/// </summary>
internal static class CellLinks
{
    /// <summary>For large cells. It keeps the few lone points, which count no pairs.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Crowded(ReadOnlySpan<ulong> bucket, int firstCell, ulong[] lastKeys, Span<ulong> entries, Span<uint> sharedBits)
    {
        Unchecked<ulong> keys = lastKeys;
        Unchecked<ulong> output = entries[..bucket.Length];
        Unchecked<uint> shared = sharedBits[..bucket.Length];
        for (int i = 0; i < bucket.Length;)
        {
            ulong entry = bucket[i];
            ulong previousKey = keys[(uint)entry];
            ulong first = entry >> 32 << 32;
            ulong renumber = ((ulong)(firstCell + i + 1) << 32) - first;
            output[(uint)i] = entry + renumber;
            shared[(uint)i] = 0;
            while ((uint)++i < (uint)bucket.Length && (entry = bucket[i]) - first <= uint.MaxValue)
            {
                ulong key = keys[(uint)entry];
                output[(uint)i] = entry + renumber;
                shared[(uint)i] = (uint)BitOperations.LeadingZeroCount(key ^ previousKey) + 1;
                previousKey = key;
            }
        }

        return bucket.Length;
    }

    /// <summary>For small cells, where a branch would be mispredicted about every other time. It drops lone points.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Sparse(ReadOnlySpan<ulong> bucket, int firstCell, ulong[] lastKeys, Span<ulong> entries, Span<uint> sharedBits)
    {
        Unchecked<ulong> keys = lastKeys;
        Unchecked<ulong> output = entries[..bucket.Length];
        Unchecked<uint> shared = sharedBits[..bucket.Length];
        nuint at = 0;
        ulong cell = (ulong)firstCell << 32;
        ulong previous = ulong.MaxValue;
        ulong previousKey = 0;
        ulong wasStart = 0;
        foreach (ulong entry in bucket)
        {
            ulong isStart = (entry ^ previous) > uint.MaxValue ? 1u : 0u;
            ulong key = keys[(uint)entry];
            at -= (nuint)(wasStart & isStart);
            cell += isStart << 32;
            output[at] = cell | (uint)entry;
            shared[at++] = (uint)((ulong)(BitOperations.LeadingZeroCount(key ^ previousKey) + 1) & (isStart - 1));
            (previous, previousKey, wasStart) = (entry, key, isStart);
        }

        return (int)(at - wasStart);
    }
}
