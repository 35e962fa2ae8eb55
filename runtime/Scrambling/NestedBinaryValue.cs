using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Scrambling;

/// <summary>Scrambles any values in base 2: one value, or one coordinate of a point in each vector lane.</summary>
internal static class NestedBinaryValue
{
    /// <summary>The flips of the root levels, in their places in the first chunk.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T RootFlips<T, TKeys>(TKeys keys, T first)
        where T : struct, IWords<T>
        where TKeys : struct, IBinaryKeys<T>, allows ref struct => BinaryRoot<T>.Of(keys).Flips(first >> RootShift) << RootShift;

    /// <summary>The images of the two chunks of each numerator, but for the flips of the root levels.</summary>
    /// <param name="keys">The keys of each lane.</param>
    /// <param name="paths"><see cref="Paths"/>.</param>
    /// <param name="first">The first chunk.</param>
    /// <param name="second">The second chunk.</param>
    [MethodImpl(AggressiveInlining)]
    public static (T First, T Second) BelowRoot<T, TKeys>(TKeys keys, Unchecked<uint> paths, T first, T second)
        where T : struct, IWords<T>
        where TKeys : struct, IBinaryKeys<T>, allows ref struct
    {
        T firstFlips = ChunkFlips(keys, paths, first, chunkIndex: 0, earlierPrefix: default, weight: T.Of(1));
        T secondFlips = ChunkFlips(keys, paths, second, chunkIndex: 1, earlierPrefix: first >> SpareBits, keys.Draw(WeightDraw) | T.Of(1));
        return (first ^ firstFlips, second ^ secondFlips);
    }

    /// <summary>
    /// The flips of a chunk's subtrees. A prefix is <paramref name="earlierPrefix"/> + <paramref name="weight"/> · the chunk's
    /// digits above.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T ChunkFlips<T, TKeys>(TKeys keys, Unchecked<uint> paths, T chunk, int chunkIndex, T earlierPrefix, T weight)
        where T : struct, IWords<T>
        where TKeys : struct, IBinaryKeys<T>, allows ref struct
    {
        T prefixKey = keys.Draw(PrefixKeyDraw);
        T chunkKey = keys.Draw(FirstChunkKeyDraw + chunkIndex);
        int subtree = chunkIndex * InFirstChunk;
        T remainingLevels = T.Of(uint.MaxValue >> DepthInChunk(subtree));
        T flips = default;
        for (int depth = DepthInChunk(subtree); depth < ChunkLevels; depth += Levels, subtree++)
        {
            T remaining = chunk & remainingLevels;
            T begun = PrefixHash.Begin(earlierPrefix + ((chunk ^ remaining) >> SpareBits) * weight, prefixKey);
            T zeroFlips = PrefixHash.FinishAllBits(begun, chunkKey);
            if (T.AllEqual(remaining, default))
            {
                return flips | (zeroFlips & remainingLevels);
            }

            T path = T.Lookup16(paths, (remaining << depth) >> (32 - PathLevels));
            T pathFlips = PathFlips(begun, keys.Draw(FirstSubtreeKeyDraw + subtree), path) >> (depth + 1);
            T laterLevels = remainingLevels >> Levels;
            flips |= (zeroFlips ^ pathFlips) & (remainingLevels ^ laterLevels);
            remainingLevels = laterLevels;
        }

        return flips;
    }
}
