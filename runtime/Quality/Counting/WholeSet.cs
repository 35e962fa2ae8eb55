using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>Pair counts over all coordinates of a point set at once.</summary>
internal sealed class WholeSet
{
    private readonly PointSet _points;

    /// <summary>Several threads ask for the same columns, and only one should build each.</summary>
    private readonly Lazy<KeyColumn>[] _columns;
    private readonly Workers _workers;
    private readonly WorkBudget _budget;

    public WholeSet(PointSet points, ReadOnlySpan<int> bases, RunOptions? options = null, long budget = long.MaxValue)
    {
        PointSet.RequirePairs(points);
        Bases = points.BasesOfCoordinates(bases);
        _points = points;
        _columns = [.. Bases.Select((radix, j) => new Lazy<KeyColumn>(() => new(points, j, radix, CbKernel.Generic)))];
        _workers = new(options);
        _budget = new(budget, "Use fewer coordinates or points", _workers);
    }

    public int[] Bases { get; }

    public KeyColumn Column(int j) => _columns[j].Value;

    public int[] CheckLevels(ReadOnlySpan<int> levels, [CallerArgumentExpression(nameof(levels))] string parameter = "")
    {
        int[] copy = levels.ToArray();
        Fault.ThrowIfAny(Rules.OnePerCoordinate(copy, _points.Dimensions, parameter));
        int negative = Array.FindIndex(copy, level => level < 0);
        if (negative >= 0)
        {
            string message = FormattableString.Invariant($"The level of coordinate {negative} is {copy[negative]}. Use 0 or more.");
            throw new ArgumentException(message, parameter);
        }

        return copy;
    }

    /// <summary>Two points that share a value, in the first coordinate where any do.</summary>
    public RepeatedValue? FindRepeat()
    {
        for (int j = 0; j < _columns.Length; j++)
        {
            if (Column(j).FindRepeat() is { } repeat)
            {
                return repeat;
            }
        }

        return null;
    }

    /// <summary>M_b(k).</summary>
    public long Pairs(int[] k)
    {
        IEnumerable<int> nonZero = Enumerable.Range(0, k.Length).Where(j => k[j] > 0);
        Axis[] axes = [.. nonZero.Select(j => new Axis(Column(j), Lowest: k[j], Highest: k[j]))];
        return axes.Length == 0 ? _points.OrderedPairs : AlternatingSum(axes);
    }

    /// <summary>N_b(i), by inclusion and exclusion over i + {0,1}^s. Terms with no pairs prune all below them.</summary>
    public long ExactPairs(int[] i)
    {
        bool isTooDeep = Enumerable.Range(0, i.Length).Any(j => i[j] >= Column(j).Depth);
        IEnumerable<Axis> axes = i.Select((level, j) => new Axis(Column(j), Lowest: level, Highest: level + 1));
        long pairs = isTooDeep ? 0 : AlternatingSum([.. axes]);
        ReportDone();
        return pairs;
    }

    public void ReportDone() => _workers.Report(1);

    /// <summary>Visits every non-zero k, in one task for each choice of its first non-zero coordinate, the last first.</summary>
    /// <param name="visitorFrom">The visitor for the vectors that start at a coordinate; it sees the levels from there on.</param>
    public void VisitAll(Func<int, IPairVisitor> visitorFrom)
    {
        int dimensions = _points.Dimensions;
        _workers.Run(dimensions, () =>
        {
            var sweep = new CellSweep(_points.Count, _budget);
            return task =>
            {
                int first = dimensions - 1 - (int)task;
                if (visitorFrom(first) is { MaxLevel: > 0 } visitor)
                {
                    sweep.Visit(AxesFrom(first), visitor);
                }
            };
        });
    }

    /// <summary>The axes of the vectors k whose first non-zero component is <paramref name="first"/>.</summary>
    private Axis[] AxesFrom(int first)
    {
        var axes = new Axis[_columns.Length - first];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis] = new(Column(first + axis), Lowest: axis == 0 ? 1 : 0);
        }

        return axes;
    }

    /// <summary>Σ ±M_b(k) over the vectors that the axes allow. The sign is + at the lowest, and changes with every level.</summary>
    private long AlternatingSum(Axis[] axes)
    {
        long sum = 0;
        int lowest = axes.Sum(axis => axis.FirstLevel);
        var visitor = new PairVisitor(() => int.MaxValue, (k, _, pairs) =>
        {
            int levelsAbove = PairVisitor.Total(k) - lowest;
            sum += int.IsEvenInteger(levelsAbove) ? pairs : -pairs;
        });
        new CellSweep(_points.Count, _budget).Visit(axes, visitor);
        return sum;
    }
}
