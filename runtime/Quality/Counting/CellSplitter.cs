namespace SpecializedQmc.Quality;

/// <summary>
/// Splits every cell of a list by one more digit. The points with the same digit go, in order, to one bucket, and the
/// buckets are joined again. That keeps the points of each new cell together, and in the order that they had.
/// </summary>
/// <param name="points">The number of points in the whole set.</param>
internal sealed class CellSplitter(int points)
{
    private Entry[] _buckets = [];
    private int[] _ends = [];

    /// <summary>Writes the new list, which may replace the old one, and returns its length.</summary>
    /// <param name="entries">The list.</param>
    /// <param name="column">The coordinate to split by.</param>
    /// <param name="level">The number of its digits that the points of a cell already share.</param>
    /// <param name="keys">Its keys, by the numbers that the points have in the list.</param>
    /// <param name="lastKeys">Those of the coordinate that orders each cell. A <see cref="SmallBase"/> does not read them.</param>
    /// <param name="staysCrowded">Whether so few points will be alone in their cells that dropping them would not pay.</param>
    /// <param name="destination">Receives the new list.</param>
    [MethodImpl(AggressiveOptimization)]
    public int Split(
        ReadOnlySpan<Entry> entries,
        KeyColumn column,
        int level,
        ulong[] keys,
        ulong[] lastKeys,
        bool staysCrowded,
        Span<Entry> destination)
    {
        DigitKey layout = column.Layout;
        if (_ends.Length < layout.Base)
        {
            _ends = new int[layout.Base];
            _buckets = new Entry[points + layout.Base];
        }

        int[] starts = column.BucketStarts(level);
        starts.CopyTo(_ends, 0);
        bool isSmall = SmallBase.Suits(layout.Base);
        if (isSmall)
        {
            column.Loops.Partition(layout.Shift(level), keys, entries, _buckets, _ends);
        }
        else
        {
            LargeBase.Partition(layout.Bits, layout.Shift(level), keys, entries, _buckets, _ends);
        }

        int count = 0;
        for (int digit = 0; digit < starts.Length; digit++)
        {
            int length = _ends[digit] - starts[digit];
            if (length < 2)
            {
                continue;
            }

            ReadOnlySpan<Entry> bucket = _buckets.AsSpan(starts[digit], length);
            Span<Entry> room = destination.Slice(count, length);
            if (!isSmall)
            {
                count += LargeBase.Link(bucket, lastKeys, room);
            }
            else if (staysCrowded)
            {
                bucket.CopyTo(room);
                count += length;
            }
            else
            {
                count += SmallBase.CopyWithoutLonePoints(bucket, room);
            }
        }

        return count;
    }
}
