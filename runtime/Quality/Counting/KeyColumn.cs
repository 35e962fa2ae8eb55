using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Quality;

/// <summary>One coordinate of a point set as <see cref="DigitKey"/>s. It is made once and serves every projection and thread.</summary>
internal sealed class KeyColumn
{
    private readonly int[]?[] _bucketStarts;
    private int[]? _order;

    public KeyColumn(PointSet points, int dimension, int radix, CbKernel kernel)
    {
        Dimension = dimension;
        Layout = new(radix);
        Depth = Layout.Digits;
        Keys = points.Cells(dimension, radix);
        kernel.Pack(radix, Keys);
        _bucketStarts = new int[Depth][];
    }

    public int Dimension { get; }

    public DigitKey Layout { get; }

    /// <summary>Points that share this many digits count as equal.</summary>
    public int Depth { get; }

    public ulong[] Keys { get; }

    /// <summary>The points by rising key, and equal keys by position.</summary>
    public int[] Order => _order ??= Sort();

    /// <summary>Two points with equal keys, if there are any.</summary>
    public RepeatedValue? FindRepeat()
    {
        int[] order = Order;
        for (int i = 1; i < order.Length; i++)
        {
            if (Keys[order[i - 1]] == Keys[order[i]])
            {
                return new(Dimension, order[i - 1], order[i]);
            }
        }

        return null;
    }

    /// <summary>Where each digit's bucket starts, with room for all points that have the digit at this level, and one spare place.</summary>
    public int[] BucketStarts(int level) => _bucketStarts[level] ??= CountDigits(level);

    [MethodImpl(AggressiveOptimization)]
    private int[] CountDigits(int level)
    {
        int[] starts = new int[Layout.Base];
        (int shift, int mask) = (Layout.Shift(level), (1 << Layout.Bits) - 1);
        foreach (ulong key in Keys)
        {
            starts[(int)(key >> shift) & mask]++;
        }

        for (int digit = 0, at = 0; digit < starts.Length; digit++)
        {
            (starts[digit], at) = (at, at + starts[digit] + 1);
        }

        return starts;
    }

    /// <summary>A counting sort by the top bits leaves well-spread points almost in place; a comparison sort finishes each bucket.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int[] Sort()
    {
        int shift = 62 - Math.Min(18, int.Log2(Keys.Length));
        int[] ends = new int[(1 << (64 - shift)) + 1];
        foreach (ulong key in Keys)
        {
            ends[(key >> shift) + 1]++;
        }

        for (int i = 1; i < ends.Length; i++)
        {
            ends[i] += ends[i - 1];
        }

        var sorted = new (ulong Key, int Point)[Keys.Length];
        for (int point = 0; point < Keys.Length; point++)
        {
            sorted[ends[Keys[point] >> shift]++] = (Keys[point], point);
        }

        for (int i = 0, start = 0; i < ends.Length - 1; start = ends[i++])
        {
            if (ends[i] - start > 1)
            {
                sorted.AsSpan(start..ends[i]).Sort();
            }
        }

        return Array.ConvertAll(sorted, entry => entry.Point);
    }
}
