using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>Pair counts over all coordinates of a point set at once.</summary>
internal sealed class WholeSet
{
    private readonly PointSet _points;
    private readonly KeyColumn?[] _columns;
    private readonly Workers _workers;
    private readonly WorkBudget _budget;

    public WholeSet(PointSet points, ReadOnlySpan<int> bases, RunOptions? options = null, long budget = long.MaxValue)
    {
        PointSet.RequirePairs(points);
        Bases = bases.Length == 1 ? [.. Enumerable.Repeat(bases[0], points.Dimensions)] : bases.ToArray();
        Fault.ThrowIfAny(Rules.Bases(Bases, points.Dimensions));
        _points = points;
        _columns = new KeyColumn[points.Dimensions];
        _workers = new(options);
        _budget = new(budget, "Use fewer coordinates or points", _workers);
    }

    public int[] Bases { get; }

    public KeyColumn Column(int j) => _columns[j] ??= new(_points, j, Bases[j], CbKernel.Generic);

    public int[] CheckLevels(ReadOnlySpan<int> levels, [CallerArgumentExpression(nameof(levels))] string parameter = "")
    {
        int[] copy = levels.ToArray();
        Fault.ThrowIfAny(Rules.OnePerCoordinate(copy, _points.Dimensions, parameter));
        int negative = Array.FindIndex(copy, level => level < 0);
        return negative < 0 ? copy : throw new ArgumentException(FormattableString.Invariant($"The level of coordinate {negative} is {copy[negative]}. Use 0 or more."), parameter);
    }

    /// <summary>M_b(k).</summary>
    public long Pairs(int[] k)
    {
        Axis[] axes = [.. Enumerable.Range(0, k.Length).Where(j => k[j] > 0).Select(j => new Axis(Column(j), k[j], k[j]))];
        return axes.Length == 0 ? _points.OrderedPairs : AlternatingSum(axes);
    }

    /// <summary>N_b(i), by inclusion and exclusion over i + {0,1}^s. Terms with no pairs prune all below them.</summary>
    public long ExactPairs(int[] i)
    {
        bool isTooDeep = Enumerable.Range(0, i.Length).Any(j => i[j] >= Column(j).Depth);
        long pairs = isTooDeep ? 0 : AlternatingSum([.. i.Select((level, j) => new Axis(Column(j), level, level + 1))]);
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
            var sweep = new CellSweep(CbKernel.Generic, _points.Count, _budget);
            return task =>
            {
                int first = dimensions - 1 - (int)task;
                if (visitorFrom(first) is { MaxLevel: > 0 } visitor)
                {
                    sweep.Run([.. Enumerable.Range(first, dimensions - first).Select(j => new Axis(Column(j), j == first ? 1 : 0))], visitor);
                }
            };
        });
    }

    private long AlternatingSum(Axis[] axes)
    {
        long sum = 0;
        int lowest = axes.Sum(axis => Math.Min(axis.Lowest, axis.Column.Depth));
        new CellSweep(CbKernel.Generic, _points.Count, _budget).Run(axes, new PairVisitor(() => int.MaxValue, (k, _, pairs) =>
            sum += (PairVisitor.Total(k) - lowest) % 2 == 0 ? pairs : -pairs));
        return sum;
    }
}
