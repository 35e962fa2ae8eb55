using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>One evaluation of the criteria: lists the projections and scores them in parallel.</summary>
internal sealed class CriterionRun(CbKernel kernel, PointSet points, int? maxLevel, CbDefinition definition, RunOptions options, long budget)
{
    private readonly CbConfiguration _configuration = kernel.Configuration;
    private readonly WorkBudget _budget = new(budget, "Use a smaller projection size, window or maxLevel", options);
    private readonly KeyColumn[] _columns = new KeyColumn[points.Dimensions];
    private readonly RepeatedValue?[] _repeats = new RepeatedValue[points.Dimensions];
    private readonly uint[]?[] _reversed = new uint[points.Dimensions][];

    private bool IsWritten => definition == CbDefinition.Written;

    public CbCriterion Evaluate()
    {
        int[] bases = _configuration.Bases;
        int size = _configuration.ProjectionSize;

        // The written definition takes each k once, in the projection of exactly its non-zero components.
        int[] sizes = IsWritten ? [.. Enumerable.Range(2, Math.Min(size, maxLevel!.Value) - 1)] : [size];
        CheckSize(sizes, bases);
        int[][] projections = [.. sizes.SelectMany(Projections)];

        bool histograms = !IsWritten && size == 2 && maxLevel is int bound && BinaryHistogram.Suits(points.Count, bound);
        Workers.Run(bases.Length, options.Silent(), () => j =>
        {
            _columns[j] = new(points, (int)j, bases[j], kernel);
            _repeats[j] = _columns[j].FindRepeat();
            _reversed[j] = histograms && bases[j] == 2 ? BinaryHistogram.Reversed(_columns[j].Keys) : null;
        });

        var scores = new ProjectionScore[projections.Length];
        double[] sums = new double[projections.Length];
        Workers.Run(projections.Length, options, () =>
        {
            var sweep = new CellSweep(kernel, points.Count, _budget);
            var visitor = new ScoreVisitor(points.OrderedPairs, maxLevel ?? int.MaxValue);
            BinaryHistogram? histogram = histograms ? new(maxLevel!.Value) : null;
            return i =>
            {
                scores[i] = Score(projections[i], sweep, histogram, visitor);
                sums[i] = visitor.Sum;
            };
        });

        return new(scores, IsWritten
            ? sums.Sum() / projections.Sum(projection => Combinatorics.Binomial(maxLevel!.Value, projection.Length))
            : scores.Average(score => score.Score));
    }

    private void CheckSize(int[] sizes, int[] bases)
    {
        if (sizes.Sum(_configuration.CountProjections) > CbConfiguration.MaxProjections)
        {
            throw new ArgumentException(FormattableString.Invariant($"With the smaller sizes, the projections pass the limit of {CbConfiguration.MaxProjections}. Use a smaller projection size or window."));
        }

        // Past the digits of a key, only the largest C_b(k) of a repeated value is followed, not the sum.
        int depth = bases.Min(radix => new DigitKey(radix).Digits);
        if (IsWritten && maxLevel > depth)
        {
            throw new ArgumentException(FormattableString.Invariant($"A maxLevel of {maxLevel} passes the {depth} digits held of each coordinate. Use at most {depth} with the written definition."));
        }

        // While cells are at most half as many as points, at least half the points are still in play.
        int levels = Math.Min(maxLevel ?? int.MaxValue, Radix.DigitsWithin(bases.Max(), points.Count / 2));
        _budget.Require(sizes.Sum(size => _configuration.CountProjections(size) * Combinatorics.Binomial(IsWritten ? levels : levels + size - 1, size - 1)) * points.Count / 2);
    }

    private IEnumerable<int[]> Projections(int size)
    {
        int[] coordinates = [.. Enumerable.Range(0, size)];
        while (coordinates[^1] < points.Dimensions)
        {
            yield return [.. coordinates];
            int last = Math.Min(coordinates[0] + _configuration.Window, points.Dimensions - 1);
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

    private ProjectionScore Score(int[] coordinates, CellSweep sweep, BinaryHistogram? histogram, ScoreVisitor visitor)
    {
        int lowest = IsWritten ? 1 : 0;
        int[] levels = Array.ConvertAll(coordinates, _ => lowest);
        int repeated = Array.FindIndex(coordinates, j => _repeats[j] is not null);
        RepeatedValue? repeat = repeated < 0 ? null : _repeats[coordinates[repeated]];
        if (repeat is not null && maxLevel is null)
        {
            levels[repeated] = _columns[repeat.Coordinate].Depth;
            return new(coordinates, double.PositiveInfinity, levels, repeat);
        }

        levels[^1] = 1;
        Axis[] axes = Array.ConvertAll(coordinates, j => new Axis(_columns[j], lowest));
        visitor.Reset(levels, axes);
        if (histogram is not null && _reversed[coordinates[0]] is { } first && _reversed[coordinates[1]] is { } second)
        {
            _budget.Spend((long)points.Count * (maxLevel!.Value + 1));
            histogram.Run(first, second, visitor);
        }
        else
        {
            sweep.Run(axes, visitor);
        }

        return new(coordinates, visitor.Score, levels, repeat);
    }
}
