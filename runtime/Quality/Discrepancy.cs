using SpecializedQmc.Execution;
using SpecializedQmc.Quality;

namespace SpecializedQmc;

/// <summary>
/// The star discrepancy, and the four L2 discrepancies that SciPy offers. Those four are <b>squared</b>, and take time proportional
/// to n²·s. SciPy returns the first three squared too, but the root of L2-star.
/// </summary>
public static class Discrepancy
{
    /// <summary>Sums are taken per task and per fixed lane, so neither threads nor vector width change a bit.</summary>
    private const int RowsPerTask = 64;

    /// <summary>A few seconds' work.</summary>
    private const long DefaultStarBudget = 10_000_000_000;

    /// <summary>
    /// The star discrepancy D*: the largest difference between the volume of a box [0, y) and its share of the points. It is exact,
    /// up to rounding, and not squared. A value of 1 counts as lying just below 1.
    /// It takes time proportional to n log n in one dimension, and to n^s / s! in more.
    /// </summary>
    /// <param name="points">The points, in at most 1,000 dimensions.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <param name="budget">From three dimensions on, the most steps, of about one box each. One and two dimensions have no limit.</param>
    /// <exception cref="BudgetExceededException">The work would pass the budget. This is known before it starts.</exception>
    public static double Star(PointSet points, RunOptions? options = null, long budget = DefaultStarBudget)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (points.Dimensions > StarDiscrepancy.MaxDimensions)
        {
            throw new ArgumentException("The star discrepancy takes at most 1,000 dimensions. Use L2StarSquared.", nameof(points));
        }

        var workers = new Workers(options);
        var limit = new WorkBudget(budget, "Use fewer points or coordinates, or L2StarSquared", workers);
        if (points.Dimensions > 2)
        {
            limit.Require(StarDiscrepancy.Steps(points.Count, points.Dimensions));
        }

        return new StarDiscrepancy(points, workers).Compute();
    }

    /// <summary>The squared centered discrepancy (Hickernell 1998).</summary>
    public static double CenteredSquared(PointSet points, RunOptions? options = null) => Compute<CenteredKernel>(points, options);

    /// <summary>The squared wrap-around discrepancy (Hickernell 1998).</summary>
    public static double WrapAroundSquared(PointSet points, RunOptions? options = null) => Compute<WrapAroundKernel>(points, options);

    /// <summary>The squared mixture discrepancy (Zhou, Fang and Ning 2013).</summary>
    public static double MixtureSquared(PointSet points, RunOptions? options = null) => Compute<MixtureKernel>(points, options);

    /// <summary>The squared L2-star discrepancy, by Warnock's formula.</summary>
    public static double L2StarSquared(PointSet points, RunOptions? options = null) => Compute<StarKernel>(points, options);

    /// <summary>D² = ∫∫ K − (2/n) Σ_i ∫ K(x_i, ·) + (1/n²) Σ_i Σ_l K(x_i, x_l), each K a product over the coordinates.</summary>
    private static double Compute<TKernel>(PointSet points, RunOptions? options)
        where TKernel : struct, IDiscrepancyKernel
    {
        ArgumentNullException.ThrowIfNull(points);
        int n = points.Count;
        double mean = 1;
        for (int j = 0; j < points.Dimensions; j++)
        {
            mean *= TKernel.Mean;
        }

        if (!double.IsFinite(mean))
        {
            throw OutOfRange(points, "large");
        }

        var matrix = new KernelMatrix<TKernel>(points);
        double[] sums = new double[(n + RowsPerTask - 1) / RowsPerTask];
        new Workers(options).Run(sums.Length, () => task =>
        {
            int first = (int)task * RowsPerTask;
            int end = Math.Min(n, first + RowsPerTask);
            double sum = 0;
            for (int i = first; i < end; i++)
            {
                // The three terms nearly cancel, so they are combined row by row, while they are small.
                double termsInRow = 2.0 * i + 1;
                sum += matrix.SumOfRow(i) - termsInRow * mean - 2.0 * n * (matrix.RowMeans[i] - mean);
            }

            sums[task] = sum;
        });

        double result = sums.Sum() / n / n;
        if (!double.IsFinite(result))
        {
            throw OutOfRange(points, "large");
        }

        // The discrepancy of a finite set is never 0.
        return double.IsNormal(result) ? result : throw OutOfRange(points, "small");
    }

    private static ArgumentException OutOfRange(PointSet points, string side) => new(
        FormattableString.Invariant(
            $"In {points.Dimensions} dimensions this discrepancy is too {side} for a double. Measure projections with fewer coordinates."),
        nameof(points));
}
