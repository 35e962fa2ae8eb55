using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>What all projections need of one coordinate.</summary>
/// <param name="Column">Its keys.</param>
/// <param name="Repeat">Two points that share a value in it, if any do.</param>
/// <param name="Reversed">Its bits for a <see cref="BinaryHistogram"/>, if one will do.</param>
internal sealed record ScoredCoordinate(KeyColumn Column, RepeatedValue? Repeat, uint[]? Reversed);

/// <summary>Scores one projection after another on one thread, by a histogram or a sweep.</summary>
/// <param name="points">The point set.</param>
/// <param name="all">Its coordinates.</param>
/// <param name="lowest">The lowest level of every axis.</param>
/// <param name="maxLevel">The bound on |k|, if any.</param>
/// <param name="budget">The budget of the whole evaluation.</param>
internal sealed class ProjectionScorer(PointSet points, ScoredCoordinate[] all, int lowest, int? maxLevel, WorkBudget budget)
{
    private readonly ScoreVisitor _visitor = new(points.OrderedPairs, maxLevel ?? int.MaxValue);
    private CellSweep? _sweep;
    private BinaryHistogram? _histogram;

    /// <summary>Σ C_b(k) over the vectors that were scored last.</summary>
    public double Sum => _visitor.Sum;

    /// <param name="coordinates">The projection.</param>
    /// <param name="firstNonZero">If given, only the vectors k whose first non-zero component is this one count.</param>
    public ProjectionScore Score(int[] coordinates, int? firstNonZero)
    {
        int[] levels = new int[coordinates.Length];
        Array.Fill(levels, lowest);
        int repeated = Array.FindIndex(coordinates, j => all[j].Repeat is not null);
        RepeatedValue? repeat = repeated < 0 ? null : all[coordinates[repeated]].Repeat;
        if (repeat is not null && maxLevel is null)
        {
            levels[repeated] = all[repeat.Coordinate].Column.Depth;
            return new(coordinates, double.PositiveInfinity, levels, repeat);
        }

        int skipped = firstNonZero ?? 0;
        var axes = new Axis[coordinates.Length - skipped];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            bool isNonZero = axis == 0 && firstNonZero is not null;
            axes[axis] = new(all[coordinates[skipped + axis]].Column, isNonZero ? 1 : lowest);
        }

        // The first non-zero vector, which is reported if no vector has a pair.
        levels[^1] = 1;
        _visitor.Reset(levels.AsMemory(skipped), axes);
        VisitPairs(coordinates, axes);
        return new(coordinates, _visitor.Score, levels, repeat);
    }

    private void VisitPairs(int[] coordinates, Axis[] axes)
    {
        if (maxLevel is int bound && all[coordinates[0]].Reversed is { } first && all[coordinates[1]].Reversed is { } second)
        {
            _histogram ??= new(bound);
            _histogram.Visit(first, second, _visitor, budget);
        }
        else
        {
            _sweep ??= new(points.Count, budget);
            _sweep.Visit(axes, _visitor);
        }
    }
}
