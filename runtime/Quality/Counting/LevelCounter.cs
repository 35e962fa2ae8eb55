namespace SpecializedQmc.Quality;

/// <summary>Counts the pairs at many levels of one coordinate in a single pass, one level in each vector lane.</summary>
internal static class LevelCounter
{
    /// <summary>The levels in a pass: two vectors.</summary>
    public static int Width => 4 * (Lanes.Use512 ? Doubles512.Count : Doubles.Count);

    /// <param name="shared">For each point of a sorted list, 1 + the bits that it shares with the one before, or 0 if a cell starts.</param>
    /// <param name="first">The level of the first lane.</param>
    /// <param name="bits">The bits per level.</param>
    /// <param name="pairs">Receives the ordered pairs at <see cref="Width"/> levels.</param>
    public static void Count(ReadOnlySpan<uint> shared, int first, int bits, Span<long> pairs)
    {
        if (Lanes.Use512)
        {
            Count<Words512, Doubles512>(shared, first, bits, pairs);
        }
        else
        {
            Count<Words, Doubles>(shared, first, bits, pairs);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Count<TW, TD>(ReadOnlySpan<uint> shared, int first, int bits, Span<long> pairs)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        int half = 2 * TD.Count;
        Span<uint> lanes = stackalloc uint[2 * Lanes.MaxWords];
        for (int i = 0; i < 2 * half; i++)
        {
            lanes[i] = (uint)((first + i) * bits);
            pairs[i] = 0;
        }

        // A point pairs with all since the start of its cell, so the pairs are the sum of position − start.
        (TW lowNeed, TW highNeed) = (TW.Load(lanes, 0), TW.Load(lanes, half));
        TW lowStart = default;
        TW highStart = default;

        // A block's sum must fit in a lane.
        int block = (int)Math.Min(uint.MaxValue / (uint)shared.Length, (uint)shared.Length);
        for (int from = 0; from < shared.Length; from += block)
        {
            int to = Math.Min(from + block, shared.Length);
            TW lowSum = default;
            TW highSum = default;
            for (nint i = from; i < to; i++)
            {
                (TW position, TW have) = (TW.Of((uint)i), TW.Of(shared.Unchecked()[i]));
                lowStart = TW.IfGreater(have, lowNeed, lowStart, position);
                highStart = TW.IfGreater(have, highNeed, highStart, position);
                lowSum += lowStart;
                highSum += highStart;
            }

            lowSum.Store(lanes, 0);
            highSum.Store(lanes, half);
            for (int i = 0; i < 2 * half; i++)
            {
                pairs[i] += (long)(to - from) * (from + to - 1) - 2L * lanes[i];
            }
        }
    }
}
