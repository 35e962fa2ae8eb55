using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Quality;

/// <summary>One coordinate of a point set as <see cref="DigitKey"/>s. It is made once and serves every projection and thread.</summary>
internal sealed class KeyColumn
{
    private readonly int[]?[] _bucketStarts;
    private readonly Lazy<Entry[]> _sorted;

    public KeyColumn(PointSet points, int dimension, int radix, CbKernel kernel)
    {
        Dimension = dimension;
        Layout = new(radix);
        Loops = kernel.LoopsFor(radix);
        Keys = points.Cells(dimension, radix);
        kernel.Pack(radix, Loops, Keys);
        _bucketStarts = new int[Depth][];
        _sorted = new(() => KeySort.Sort(Keys));
    }

    public int Dimension { get; }

    public DigitKey Layout { get; }

    /// <summary>Points that share this many digits count as equal.</summary>
    public int Depth => Layout.Digits;

    public KeyLoops Loops { get; }

    public ulong[] Keys { get; }

    /// <summary>All points as one cell, by rising key.</summary>
    public Entry[] Sorted => _sorted.Value;

    /// <summary>The first two points with the smallest key that repeats, if any does.</summary>
    [MethodImpl(AggressiveOptimization)]
    public RepeatedValue? FindRepeat()
    {
        foreach (Entry entry in Sorted)
        {
            if (entry.Link == Entry.LinkOfEquals)
            {
                return FirstTwoWith(Keys[entry.Point]);
            }
        }

        return null;
    }

    /// <summary>Where each digit's bucket starts, with room for all points that have the digit at this level, and a spare place.</summary>
    /// <remarks>Threads that race here each make one cheap pass and get equal arrays.</remarks>
    public int[] BucketStarts(int level) => _bucketStarts[level] ??= FindBucketStarts(level);

    private RepeatedValue FirstTwoWith(ulong key)
    {
        int first = Array.IndexOf(Keys, key);
        int second = Array.IndexOf(Keys, key, first + 1);
        return new(Dimension, first, second);
    }

    [MethodImpl(AggressiveOptimization)]
    private int[] FindBucketStarts(int level)
    {
        DigitKey layout = Layout;
        if (layout.Base == 2)
        {
            // A sum in a register, since increments of only two counters would wait for each other.
            int ones = 0;
            foreach (ulong key in Keys)
            {
                ones += layout.Digit(key, level);
            }

            return [0, Keys.Length - ones + 1];
        }

        int[] starts = new int[layout.Base];
        foreach (ulong key in Keys)
        {
            starts[layout.Digit(key, level)]++;
        }

        // Each count is replaced by the room that the buckets before it take.
        int room = 0;
        for (int digit = 0; digit < starts.Length; digit++)
        {
            int count = starts[digit];
            starts[digit] = room;
            room += count + 1;
        }

        return starts;
    }
}
