using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>Turns independent standard normals into normals with a given covariance, through its Cholesky factor.</summary>
public sealed class CorrelatedNormals : PointTransform
{
    internal const int MaxDimensions = 2048;

    private readonly AffineMap _map;

    /// <summary>Factors the covariance.</summary>
    /// <param name="covariance">
    /// A matrix that is symmetric and positive semi-definite up to rounding, row by row, of at most 2,048 rows.
    /// </param>
    /// <param name="mean">One value per row. The default is 0.</param>
    /// <exception cref="ArgumentException">The matrix is not square, finite, symmetric and positive semi-definite.</exception>
    public CorrelatedNormals(ReadOnlySpan<double> covariance, ReadOnlySpan<double> mean = default)
        : this(covariance, mean, tolerance: 0)
    {
    }

    /// <summary>
    /// Factors a covariance whose entries are differences of far larger numbers, such as the posterior of a Gaussian process.
    /// </summary>
    /// <param name="covariance">The matrix, row by row, of at most 2,048 rows.</param>
    /// <param name="mean">One value per row, or none for 0.</param>
    /// <param name="tolerance">The most error in an entry. Each variance may be raised by this times the number of rows.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, finite, symmetric and positive semi-definite within the tolerance.
    /// </exception>
    public CorrelatedNormals(ReadOnlySpan<double> covariance, ReadOnlySpan<double> mean, double tolerance)
        : base((int)Math.Sqrt(covariance.Length))
    {
        if (!(tolerance >= 0 && double.IsFinite(tolerance)))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "The tolerance must be finite, and 0 or more.");
        }

        if (Dimensions is 0 or > MaxDimensions || Dimensions * Dimensions != covariance.Length)
        {
            throw new ArgumentException(
                Invariant(
                    $"The covariance has {covariance.Length} entries. Give a square matrix, row by row, of 1 to {MaxDimensions} rows."),
                nameof(covariance));
        }

        if (!mean.IsEmpty && mean.Length != Dimensions)
        {
            throw new ArgumentException(
                Invariant($"The mean has {mean.Length} entries for {Dimensions} rows. Give one per row."), nameof(mean));
        }

        SpanChecks.Finite(covariance);
        SpanChecks.Finite(mean);
        _map = new(new Covariance(covariance, Dimensions, tolerance, nameof(covariance)).Factor(), mean);
    }

    internal override bool TakesNormals => true;

    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count) =>
        _map.Apply(source, destination, count);
}
