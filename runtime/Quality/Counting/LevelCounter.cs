namespace SpecializedQmc.Quality;

/// <summary>
/// Counts the pairs at many levels of one coordinate in a single pass, one level in each vector lane. A point pairs with
/// all those since the start of its cell, so there are 2 Σ (position − start) ordered pairs. At a level, a cell starts
/// wherever the link is too short for that many digits.
/// </summary>
internal static class LevelCounter
{
    /// <summary>A pass fills at most two vectors.</summary>
    public const int MostLevels = 2 * Lanes.MaxWords;

    /// <summary>Returns the ordered pairs at the levels from <paramref name="first"/> on, as many as one pass can count.</summary>
    /// <param name="entries">The points, by cell and in the order of the coordinate.</param>
    /// <param name="first">The first level wanted.</param>
    /// <param name="last">The last level wanted.</param>
    /// <param name="bits">The bits of a digit.</param>
    /// <param name="buffer">Room for <see cref="MostLevels"/> counts.</param>
    [MethodImpl(AggressiveInlining)]
    public static ReadOnlySpan<long> Count(ReadOnlySpan<Entry> entries, int first, int last, int bits, Span<long> buffer)
    {
        int lanes = Lanes.Use512 ? Words512.Count : Words.Count;
        Span<long> pairs = buffer[..Math.Min(last - first + 1, 2 * lanes)];
        pairs.Clear();
        if (Lanes.Use512)
        {
            Count<Words512, Doubles512>(entries, first, bits, pairs);
        }
        else
        {
            Count<Words, Doubles>(entries, first, bits, pairs);
        }

        return pairs;
    }

    /// <summary>Adds to <paramref name="pairs"/>. It makes no call, which would push its vectors out of the registers.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Count<TWords, TDoubles>(ReadOnlySpan<Entry> entries, int first, int bits, Span<long> pairs)
        where TWords : struct, IWords<TWords, TDoubles>
        where TDoubles : struct, IDoubles<TDoubles>
    {
        TWords lowBits = (TWords.Indices + TWords.Of((uint)first)) * TWords.Of((uint)bits);
        TWords highBits = lowBits + TWords.Of((uint)(TWords.Count * bits));
        bool needsHigh = pairs.Length > TWords.Count;
        TWords lowStart = default;
        TWords highStart = default;
        TWords position = default;
        Span<uint> startSums = stackalloc uint[MostLevels];

        // Each start is below the number of entries, so a lane can add up this many before it is emptied.
        int mostTerms = (int)Math.Min(uint.MaxValue / (uint)entries.Length, (uint)entries.Length);
        for (int from = 0; from < entries.Length; from += mostTerms)
        {
            int terms = Math.Min(mostTerms, entries.Length - from);
            TWords lowSum = default;
            TWords highSum = default;
            foreach (ref readonly Entry entry in entries.Slice(from, terms))
            {
                TWords link = TWords.Of(entry.Link);
                lowStart = TWords.IfGreater(link, lowBits, lowStart, position);
                lowSum += lowStart;
                if (needsHigh)
                {
                    highStart = TWords.IfGreater(link, highBits, highStart, position);
                    highSum += highStart;
                }

                position += TWords.Of(1);
            }

            lowSum.Store(startSums, 0);
            highSum.Store(startSums, TWords.Count);
            long positionSum = terms * (2L * from + terms - 1) / 2;
            for (int level = 0; level < pairs.Length; level++)
            {
                pairs[level] += 2 * (positionSum - startSums[level]);
            }
        }
    }
}
