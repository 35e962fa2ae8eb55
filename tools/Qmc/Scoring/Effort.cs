using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>A measure cannot be had for this set. The message gives the cause and the cure, and the other measures go on.</summary>
sealed class SkippedException(string message) : Exception(message);

/// <summary>
/// Calls the library's measures within a budget. A budget counts steps and not seconds, so what is skipped is the same on every
/// machine. The usual budgets are from a second to about a minute of work.
/// </summary>
/// <param name="Budget">A multiple of the usual budgets.</param>
/// <param name="Run">Threads and progress.</param>
sealed record Effort(double Budget, RunOptions Run)
{
    // In steps of one point at one level.
    private const double CriteriaSteps = 1e10;
    private const double WholeSetSteps = 1e9;

    // In boxes.
    private const double StarSteps = 1e9;

    // In coordinates of pairs of points.
    private const double L2Steps = 5e10;

    // In values, which the library sorts before it counts a step. Every file fits, but a small share of the budget is refused at once.
    private const double SortedValues = Limits.Values;

    public CbCriterion Criteria(PointSet points, CellChoice cells)
    {
        RequireSorting(points);
        return Within("Use a smaller --window, --projection-size or --max-level", () =>
        {
            var evaluator = new CbEvaluator(points.Dimensions, digitBase: null, cells.ProjectionSize, cells.Window, cells.Bases);
            return evaluator.Evaluate(points, cells.MaxLevel, cells.Definition, Run, Steps(CriteriaSteps));
        });
    }

    public CqeVerdict Cqe(PointSet points, int[] bases)
    {
        RequireSorting(points);
        return Within("Use fewer --columns", () => Dependence.CheckCqe(points, bases, Run, Steps(WholeSetSteps)));
    }

    public int TValue(PointSet points, int radix)
    {
        RequireSorting(points);
        return Within("Use fewer --columns", () => Dependence.TValue(points, radix, Run, Steps(WholeSetSteps)));
    }

    public double Star(PointSet points)
    {
        // The library has no budget in one or two dimensions. In two, it tries n² / 2 boxes.
        RequireSorting(points);
        if (points.Dimensions == 2)
        {
            Require(Pairs(points) / StarSteps);
        }

        return Within("Use a lower --count or fewer --columns", () => Discrepancy.Star(points, Run, Steps(StarSteps)));
    }

    public double L2(PointSet points, Func<PointSet, RunOptions, double> discrepancy)
    {
        Require(Pairs(points) * points.Dimensions / L2Steps);
        return Within("Use a lower --count", () => discrepancy(points, Run));
    }

    private static double Pairs(PointSet points) => (double)points.Count * points.Count / 2;

    private static T Within<T>(string cure, Func<T> measure)
    {
        try
        {
            return measure();
        }
        catch (BudgetExceededException)
        {
            throw new SkippedException($"It would exceed its budget. {cure}, or raise --budget.");
        }
        catch (ArgumentException fault)
        {
            // Such as a single point, too many projections, or a value that no double holds.
            throw new SkippedException(LibraryMessages.Reword(fault));
        }
    }

    private long Steps(double usual) => Math.Max(1, long.CreateSaturating(usual * Budget));

    private void RequireSorting(PointSet points) => Require((double)points.Count * points.Dimensions / SortedValues);

    private void Require(double needed)
    {
        if (needed > Budget)
        {
            throw new SkippedException($"It would exceed its budget. Use a lower --count, or --budget {Math.Ceiling(needed)}.");
        }
    }
}
