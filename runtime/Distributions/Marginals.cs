using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Gives each coordinate of a point in the unit cube its own distribution, and optionally links them by a Gaussian copula.
/// Input that is NaN or outside [0,1] is refused. It may work in place.
/// </summary>
public sealed class Marginals : PointTransform
{
    /// <summary>The copula works on this many values at a time, on the stack. That is at least one point.</summary>
    private const int TileLength = CorrelatedNormals.MaxDimensions;

    /// <summary>How far a correlation may pass 1 in size, or a diagonal entry miss it, through rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly Distribution[] _distributions;

    /// <summary>The Cholesky factor of the correlation, or null for independent coordinates.</summary>
    private readonly AffineMap? _correlate;

    /// <summary>
    /// Coordinate j becomes <c>distributions[j].InverseCdf(u[j])</c>. With a copula, u is first turned into normals, which are
    /// correlated and turned back into uniforms.
    /// </summary>
    /// <param name="distributions">One for each coordinate.</param>
    /// <param name="correlation">
    /// The correlation matrix of those normals, row by row, of at most 2,048 rows. The default is independence.
    /// </param>
    /// <exception cref="ArgumentException">The matrix is not square, symmetric and positive semi-definite with a diagonal of 1.</exception>
    public Marginals(ReadOnlySpan<Distribution> distributions, ReadOnlySpan<double> correlation = default)
        : base(distributions.Length)
    {
        _distributions = distributions.ToArray();
        if (distributions.IsEmpty || _distributions.Any(distribution => distribution is null))
        {
            throw new ArgumentException("A distribution is missing. Give one for each coordinate.", nameof(distributions));
        }

        if (!correlation.IsEmpty)
        {
            CheckCorrelation(correlation);
            _correlate = new(new Covariance(correlation, Dimensions, tolerance: 0, nameof(correlation)).Factor(), offset: []);
        }
    }

    private protected override bool WorksInPlace => true;

    private protected override bool NeedsProbabilities => true;

    private protected override void ApplyToPoint(ReadOnlySpan<double> source, Span<double> destination)
    {
        if (_correlate is not null)
        {
            Span<double> normals = stackalloc double[Dimensions];
            source.CopyTo(normals);
            Link(_correlate, normals, destination);
            source = destination;
        }

        for (int j = 0; j < Dimensions; j++)
        {
            destination[j] = _distributions[j].Law.Invert(source[j]);
        }
    }

    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        if (_correlate is not null)
        {
            LinkColumns(_correlate, source, destination, count);
            source = destination;
        }

        for (int j = 0; j < Dimensions; j++)
        {
            _distributions[j].InvertProbabilities(source.Slice(j * count, count), destination.Slice(j * count, count));
        }
    }

    /// <summary>v = Φ(L·Φ⁻¹(u)), for points that lie by dimension. It overwrites u.</summary>
    private void Link(AffineMap correlate, Span<double> independent, Span<double> linked)
    {
        Normal.InvertProbabilities(independent, independent);
        correlate.Apply(independent, linked, independent.Length / Dimensions);
        default(NormalCdf).Apply(linked, linked);
    }

    private void LinkColumns(AffineMap correlate, ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        Span<double> independent = stackalloc double[TileLength];
        Span<double> linked = stackalloc double[TileLength];

        // A power of two makes whole vectors.
        int pointsPerTile = 1 << int.Log2(TileLength / Dimensions);
        for (int first = 0; first < count; first += pointsPerTile)
        {
            int points = Math.Min(pointsPerTile, count - first);
            for (int j = 0; j < Dimensions; j++)
            {
                source.Slice(j * count + first, points).CopyTo(independent[(j * points)..]);
            }

            Link(correlate, independent[..(points * Dimensions)], linked[..(points * Dimensions)]);
            for (int j = 0; j < Dimensions; j++)
            {
                linked.Slice(j * points, points).CopyTo(destination[(j * count + first)..]);
            }
        }
    }

    private void CheckCorrelation(ReadOnlySpan<double> correlation)
    {
        if (Dimensions > CorrelatedNormals.MaxDimensions || correlation.Length != Dimensions * Dimensions)
        {
            string cause = Invariant($"The correlation has {correlation.Length} entries for {Dimensions} distributions.");
            string cure = Invariant($"Give a square matrix, row by row, with a row for each, and at most {CorrelatedNormals.MaxDimensions}.");
            throw new ArgumentException($"{cause} {cure}", nameof(correlation));
        }

        for (int i = 0; i < correlation.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, Dimensions);
            double excess = row == column ? Math.Abs(correlation[i] - 1) : Math.Abs(correlation[i]) - 1;
            if (!(excess <= Rounding))
            {
                string cause = Invariant($"Row {row}, column {column} of the correlation is {correlation[i]}.");
                throw new ArgumentException($"{cause} Use 1 on the diagonal, and -1 to 1 elsewhere.", nameof(correlation));
            }
        }
    }
}
