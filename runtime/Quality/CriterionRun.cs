using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>One evaluation of the criteria: lists the projections and scores them in parallel.</summary>
internal sealed class CriterionRun
{
    /// <summary>With fewer projections than this, large ones are split so that every core has work.</summary>
    private const int FewProjections = 64;
    private const int SmallestSplit = 4;

    private readonly CbKernel _kernel;
    private readonly PointSet _points;
    private readonly int? _maxLevel;
    private readonly bool _isWritten;
    private readonly RunOptions _options;
    private readonly Workers _workers;
    private readonly WorkBudget _budget;
    private readonly KeyColumn[] _columns;
    private readonly RepeatedValue?[] _repeats;
    private readonly uint[]?[] _reversed;

    public CriterionRun(CbKernel kernel, PointSet points, int? maxLevel, CbDefinition definition, RunOptions options, long budget)
    {
        _kernel = kernel;
        _points = points;
        _maxLevel = maxLevel;
        _isWritten = definition == CbDefinition.Written;
        _options = options;
        _workers = new(options);
        _budget = new(budget, "Use a smaller projection size, window or maxLevel", _workers);
        _columns = new KeyColumn[points.Dimensions];
        _repeats = new RepeatedValue[points.Dimensions];
        _reversed = new uint[points.Dimensions][];
    }

    private CbConfiguration Configuration => _kernel.Configuration;

    public CbCriterion Evaluate()
    {
        int[] bases = Configuration.Bases;
        int size = Configuration.ProjectionSize;

        // The written definition takes each k once, in the projection of exactly its non-zero components.
        int[] sizes = _isWritten ? [.. Enumerable.Range(2, Math.Min(size, _maxLevel!.Value) - 1)] : [size];
        CheckSize(sizes, bases);
        int[][] projections = [.. sizes.SelectMany(Projections)];

        bool usesHistograms = !_isWritten && size == 2 && _maxLevel is int bound && BinaryHistogram.Suits(_points.Count, bound);
        PrepareColumns(bases, usesHistograms);

        bool isSplit = !_isWritten && size >= SmallestSplit && projections.Length < FewProjections;
        int parts = isSplit ? size : 1;
        (ProjectionScore[] partScores, double[] sums) = ScoreParts(projections, parts, usesHistograms);
        ProjectionScore[] scores = isSplit ? [.. partScores.Chunk(parts).Select(BestOfParts)] : partScores;
        double mean = _isWritten
            ? sums.Sum() / projections.Sum(projection => Combinatorics.Binomial(_maxLevel!.Value, projection.Length))
            : scores.Average(score => score.Score);
        return new(scores, mean);
    }

    /// <summary>The last part has the first vectors in lexicographic order, and the first vector to reach the score is reported.</summary>
    private static ProjectionScore BestOfParts(ProjectionScore[] parts) => Enumerable.Reverse(parts).MaxBy(part => part.Score)!;

    private void PrepareColumns(int[] bases, bool usesHistograms) => new Workers(_options.Silent()).Run(bases.Length, () => j =>
    {
        _columns[j] = new(_points, (int)j, bases[j], _kernel);
        _repeats[j] = _columns[j].FindRepeat();
        _reversed[j] = usesHistograms && bases[j] == 2 ? BinaryHistogram.Reversed(_columns[j].Keys) : null;
    });

    /// <summary>Part p of a split projection has the vectors k whose first non-zero component is p.</summary>
    private (ProjectionScore[] Scores, double[] Sums) ScoreParts(int[][] projections, int parts, bool usesHistograms)
    {
        var scores = new ProjectionScore[projections.Length * parts];
        double[] sums = new double[scores.Length];
        _workers.Run(scores.Length, () =>
        {
            var sweep = new CellSweep(_kernel, _points.Count, _budget);
            var visitor = new ScoreVisitor(_points.OrderedPairs, _maxLevel ?? int.MaxValue);
            BinaryHistogram? histogram = usesHistograms ? new(_maxLevel!.Value) : null;
            return i =>
            {
                int? firstNonZero = parts > 1 ? (int)(i % parts) : null;
                scores[i] = Score(projections[i / parts], firstNonZero, sweep, histogram, visitor);
                sums[i] = visitor.Sum;
            };
        });
        return (scores, sums);
    }

    private void CheckSize(int[] sizes, int[] bases)
    {
        if (Configuration.CheckCount(sizes) is { } fault)
        {
            throw new ArgumentException($"The written definition takes the smaller projections too. {fault.Message}");
        }

        // Past the digits of a key, only the largest C_b(k) of a repeated value is followed, not the sum.
        int depth = bases.Min(radix => new DigitKey(radix).Digits);
        if (_isWritten && _maxLevel > depth)
        {
            throw new ArgumentException(FormattableString.Invariant($"A maxLevel of {_maxLevel} passes the {depth} digits held of each coordinate. Use at most {depth} with the written definition."));
        }

        // While cells are at most half as many as points, at least half the points are still in play.
        int levels = Math.Min(_maxLevel ?? int.MaxValue, Radix.DigitsWithin(bases.Max(), _points.Count / 2));
        _budget.Require(sizes.Sum(size => Configuration.CountProjections(size) * Sweeps(size)) * _points.Count / 2);

        // The choices of levels for all coordinates but the last that add up to at most that many.
        double Sweeps(int size) => Combinatorics.Binomial(_isWritten ? levels : levels + size - 1, size - 1);
    }

    private IEnumerable<int[]> Projections(int size)
    {
        int[] coordinates = [.. Enumerable.Range(0, size)];
        while (coordinates[^1] < _points.Dimensions)
        {
            yield return [.. coordinates];
            int last = Math.Min(coordinates[0] + Configuration.Window, _points.Dimensions - 1);
            int moved = size - 1;
            while (moved > 0 && coordinates[moved] == last - (size - 1 - moved))
            {
                moved--;
            }

            for (int a = moved, next = coordinates[moved] + 1; a < size; a++)
            {
                coordinates[a] = next++;
            }
        }
    }

    private ProjectionScore Score(int[] coordinates, int? firstNonZero, CellSweep sweep, BinaryHistogram? histogram, ScoreVisitor visitor)
    {
        int lowest = _isWritten ? 1 : 0;
        int[] levels = Array.ConvertAll(coordinates, _ => lowest);
        int repeated = Array.FindIndex(coordinates, j => _repeats[j] is not null);
        RepeatedValue? repeat = repeated < 0 ? null : _repeats[coordinates[repeated]];
        if (repeat is not null && _maxLevel is null)
        {
            levels[repeated] = _columns[repeat.Coordinate].Depth;
            return new(coordinates, double.PositiveInfinity, levels, repeat);
        }

        int skipped = firstNonZero ?? 0;
        Axis[] axes = Array.ConvertAll(coordinates[skipped..], j => new Axis(_columns[j], lowest));
        if (firstNonZero is not null)
        {
            axes[0] = axes[0] with { Lowest = 1 };
        }

        levels[^1] = 1;
        visitor.Reset(levels.AsMemory(skipped), axes);
        if (histogram is not null && _reversed[coordinates[0]] is { } first && _reversed[coordinates[1]] is { } second)
        {
            _budget.Spend((long)_points.Count * (_maxLevel!.Value + 1));
            histogram.Run(first, second, visitor);
        }
        else
        {
            sweep.Run(axes, visitor);
        }

        return new(coordinates, visitor.Score, levels, repeat);
    }
}
