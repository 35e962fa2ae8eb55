using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;
using static System.FormattableString;

namespace SpecializedQmc.Quality;

/// <summary>One evaluation of the criteria: checks its size, and has the projections scored in parallel.</summary>
internal sealed class CriterionRun
{
    /// <summary>With fewer projections than this, large ones are split so that every core has work.</summary>
    private const int FewProjections = 64;
    private const int SmallestSplit = 4;

    private readonly CbKernel _kernel;
    private readonly CbConfiguration _configuration;
    private readonly PointSet _points;
    private readonly int? _maxLevel;
    private readonly bool _isWritten;
    private readonly RunOptions _options;
    private readonly Workers _workers;
    private readonly WorkBudget _budget;

    public CriterionRun(CbKernel kernel, PointSet points, int? maxLevel, CbDefinition definition, RunOptions options, long budget)
    {
        _kernel = kernel;
        _configuration = kernel.Configuration;
        _points = points;
        _maxLevel = maxLevel;
        _isWritten = definition == CbDefinition.Written;
        _options = options;
        _workers = new(options);
        _budget = new(budget, "Use a smaller projection size, window or maxLevel", _workers);
    }

    public CbCriterion Evaluate() => _isWritten ? EvaluateWritten(_maxLevel!.Value) : EvaluateTabulated();

    /// <summary>The last part has the first vectors in lexicographic order, and the first vector to reach the score is reported.</summary>
    private static ProjectionScore BestOfParts(ProjectionScore[] parts) => Enumerable.Reverse(parts).MaxBy(part => part.Score)!;

    private CbCriterion EvaluateTabulated()
    {
        int size = _configuration.ProjectionSize;
        int[][] projections = ListProjections([size]);
        bool isSplit = size >= SmallestSplit && projections.Length < FewProjections;
        ProjectionScore[] scores = Score(projections, parts: isSplit ? size : 1).Scores;
        if (isSplit)
        {
            scores = [.. scores.Chunk(size).Select(BestOfParts)];
        }

        return new(scores, scores.Average(score => score.Score));
    }

    /// <summary>The written definition takes each k once, in the projection of exactly its non-zero components.</summary>
    private CbCriterion EvaluateWritten(int maxLevel)
    {
        int largest = Math.Min(_configuration.ProjectionSize, maxLevel);
        int[] sizes = [.. Enumerable.Range(2, largest - 1)];
        CheckWritten(sizes, maxLevel);
        int[][] projections = ListProjections(sizes);
        (ProjectionScore[] scores, double[] sums) = Score(projections, parts: 1);
        double vectors = projections.Sum(projection => Combinatorics.Binomial(maxLevel, projection.Length));
        return new(scores, sums.Sum() / vectors);
    }

    private void CheckWritten(int[] sizes, int maxLevel)
    {
        if (_configuration.CheckCount(sizes) is { } fault)
        {
            throw new ArgumentException($"The written definition takes the smaller projections too. {fault.Message}");
        }

        // Past the digits of a key, only the largest C_b(k) of a repeated value is followed, not the sum.
        int depth = new DigitKey(_configuration.Bases.Max()).Digits;
        if (maxLevel > depth)
        {
            string problem = Invariant($"A maxLevel of {maxLevel} passes the {depth} digits held of each coordinate.");
            throw new ArgumentException(Invariant($"{problem} Use at most {depth} with the written definition."));
        }
    }

    /// <summary>Throws at once if a lower bound on their work is already past the budget.</summary>
    private int[][] ListProjections(int[] sizes)
    {
        // While cells are at most half as many as points, at least half the points are still in play.
        int crowdedLevels = Radix.DigitsWithin(_configuration.Bases.Max(), _points.Count / 2);
        int levels = Math.Min(_maxLevel ?? int.MaxValue, crowdedLevels);
        double passes = sizes.Sum(size => _configuration.CountProjections(size) * Passes(size));
        _budget.Require(passes * _points.Count / 2);
        return [.. sizes.SelectMany(size => Projections.Of(_points.Dimensions, size, _configuration.Window))];

        // The choices of levels for all coordinates but the last that add up to at most that many.
        double Passes(int size) => Combinatorics.Binomial(_isWritten ? levels : levels + size - 1, size - 1);
    }

    /// <summary>Part p of a split projection has the vectors k whose first non-zero component is p.</summary>
    private (ProjectionScore[] Scores, double[] Sums) Score(int[][] projections, int parts)
    {
        ScoredCoordinate[] coordinates = PrepareCoordinates();
        var scores = new ProjectionScore[projections.Length * parts];
        double[] sums = new double[scores.Length];
        _workers.Run(scores.Length, () =>
        {
            var scorer = new ProjectionScorer(_points, coordinates, lowest: _isWritten ? 1 : 0, _maxLevel, _budget);
            return task =>
            {
                int? firstNonZero = parts > 1 ? (int)(task % parts) : null;
                scores[task] = scorer.Score(projections[task / parts], firstNonZero);
                sums[task] = scorer.Sum;
            };
        });
        return (scores, sums);
    }

    private ScoredCoordinate[] PrepareCoordinates()
    {
        int[] bases = _configuration.Bases;
        bool isPairs = !_isWritten && _configuration.ProjectionSize == 2;
        bool usesHistograms = isPairs && _maxLevel is int bound && BinaryHistogram.Suits(_points.Count, bound);
        var coordinates = new ScoredCoordinate[bases.Length];
        new Workers(_options.Silent()).Run(bases.Length, () => j =>
        {
            var column = new KeyColumn(_points, (int)j, bases[j], _kernel);
            uint[]? reversed = usesHistograms && bases[j] == 2 ? BinaryHistogram.Reversed(column.Keys) : null;
            coordinates[j] = new(column, column.FindRepeat(), reversed);
        });
        return coordinates;
    }
}
