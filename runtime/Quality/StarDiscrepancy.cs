using System.Numerics;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>
/// D* is the largest |volume − share of the points| of a box [0, y). While one edge y_j moves from a point's coordinate to the next, the
/// box keeps its points, so only its least volume v and its greatest V there matter. The search tries every such gap, edge after edge.
/// </summary>
internal sealed class StarDiscrepancy
{
    /// <summary>Each dimension takes a level of recursion.</summary>
    public const int MaxDimensions = 1000;

    /// <summary>Sorting the points of a box takes about as long as this many steps, even when they are few.</summary>
    private const int StepsPerSort = 100;
    private const int Tasks = 256;

    private readonly PointSet _points;
    private readonly Workers _workers;

    /// <summary>k / n, for k from 0 to n.</summary>
    private readonly double[] _shares;

    public StarDiscrepancy(PointSet points, Workers workers)
    {
        _points = points;
        _workers = workers;
        _shares = [.. Enumerable.Range(0, points.Count + 1).Select(k => (double)k / points.Count)];
    }

    /// <summary>There are at most C(n + s, s) boxes, each one step, and C(n + s − 1, s − 2) sorts.</summary>
    public static double Steps(int n, int s) => Binomial(n + s, s) + StepsPerSort * Binomial(n + s - 1, s - 2);

    public double Compute()
    {
        int[] sorted = SortedBy(0, [.. Enumerable.Range(0, _points.Count)]);
        if (_points.Dimensions == 1)
        {
            _workers.ThrowIfStopped();
            double largest = OverLastEdge([.. sorted.Select(point => _points.Column(0)[point])], Volumes.Whole);
            _workers.Report(1);
            return largest;
        }

        int gaps = sorted.Length + 1;
        int gapsPerTask = (gaps + Tasks - 1) / Tasks;
        double[] results = new double[(gaps + gapsPerTask - 1) / gapsPerTask];
        _workers.Run(results.Length, () => task =>
        {
            int first = (int)task * gapsPerTask;
            results[task] = OverEdge(0, sorted, first, Math.Min(first + gapsPerTask, gaps), Volumes.Whole);
        });
        return results.Max();
    }

    private static double Binomial(int n, int k) => Enumerable.Range(1, k).Aggregate(1.0, (product, i) => product * (n - k + i) / i);

    private int[] SortedBy(int dimension, int[] members) => [.. members.OrderBy(point => _points.Column(dimension)[point])];

    /// <summary>The largest error of the boxes whose edge j lies in one of a range of gaps. Gap i has i members below it.</summary>
    /// <param name="j">The edge to move, which is not the last.</param>
    /// <param name="members">The points within the earlier edges, by rising coordinate j.</param>
    /// <param name="firstGap">The first gap to try.</param>
    /// <param name="endGap">The gap after the last.</param>
    /// <param name="volumes">What the earlier edges span.</param>
    private double OverEdge(int j, int[] members, int firstGap, int endGap, Volumes volumes)
    {
        if (j == _points.Dimensions - 2)
        {
            return OverLastTwoEdges(members, firstGap, endGap, volumes);
        }

        double largest = 0;
        for (int gap = firstGap; gap < endGap; gap++)
        {
            int[] inside = SortedBy(j + 1, members[..gap]);
            largest = Math.Max(largest, OverEdge(j + 1, inside, 0, gap + 1, volumes.InGap(_points.Column(j), members, gap)));
        }

        return largest;
    }

    /// <summary>As <see cref="OverEdge"/>, but from one gap to the next a single insertion keeps the last coordinates sorted.</summary>
    private double OverLastTwoEdges(int[] members, int firstGap, int endGap, Volumes volumes)
    {
        ReadOnlySpan<double> moving = _points.Column(_points.Dimensions - 2);
        int last = _points.Dimensions - 1;
        List<double> inside = [.. members.Take(firstGap).Select(point => _points.Column(last)[point]).Order()];
        double largest = 0;
        for (int gap = firstGap; gap < endGap; gap++)
        {
            _workers.ThrowIfStopped();
            largest = Math.Max(largest, OverLastEdge(CollectionsMarshal.AsSpan(inside), volumes.InGap(moving, members, gap)));
            if (gap < members.Length)
            {
                double entering = _points.Column(last)[members[gap]];
                int found = inside.BinarySearch(entering);
                inside.Insert(found < 0 ? ~found : found, entering);
            }
        }

        return largest;
    }

    /// <summary>Just below the k-th value z a box has too few points by V·z − k/n, and at it too many by (k + 1)/n − v·z.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double OverLastEdge(ReadOnlySpan<double> sorted, Volumes volumes)
    {
        ReadOnlySpan<double> shares = _shares;
        Vector<double> largestByLane = Vector<double>.Zero;
        int k = 0;
        for (; k + Vector<double>.Count <= sorted.Length; k += Vector<double>.Count)
        {
            var z = new Vector<double>(sorted[k..]);
            Vector<double> tooFew = volumes.Greatest * z - new Vector<double>(shares[k..]);
            Vector<double> tooMany = new Vector<double>(shares[(k + 1)..]) - volumes.Least * z;
            largestByLane = Vector.MaxNative(largestByLane, Vector.MaxNative(tooFew, tooMany));
        }

        // The box whose last edge is 1.
        double largest = volumes.Greatest - shares[sorted.Length];
        for (; k < sorted.Length; k++)
        {
            largest = Math.Max(largest, volumes.Greatest * sorted[k] - shares[k]);
            largest = Math.Max(largest, shares[k + 1] - volumes.Least * sorted[k]);
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, largestByLane[lane]);
        }

        return largest;
    }

    /// <summary>The least and the greatest product, v and V, of the edges chosen so far.</summary>
    private readonly record struct Volumes(double Least, double Greatest)
    {
        public static Volumes Whole => new(1, 1);

        public Volumes InGap(ReadOnlySpan<double> column, int[] members, int gap)
        {
            double from = gap == 0 ? 0 : column[members[gap - 1]];
            double to = gap == members.Length ? 1 : column[members[gap]];
            return new(Least * from, Greatest * to);
        }
    }
}
