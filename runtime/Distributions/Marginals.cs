using SpecializedQmc.Distributions;

namespace SpecializedQmc;

/// <summary>
/// Gives each coordinate of a point in the unit cube its own distribution, and optionally links them by a Gaussian copula.
/// Input that is NaN or outside [0,1] is refused. It may work in place.
/// </summary>
public sealed class Marginals : PointTransform
{
    private readonly Distribution[] _distributions;

    /// <summary>Null for independent coordinates.</summary>
    private readonly GaussianCopula? _copula;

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

        _copula = correlation.IsEmpty ? null : new(correlation, Dimensions);
    }

    private protected override bool WorksInPlace => true;

    private protected override bool NeedsProbabilities => true;

    private protected override void ApplyToPoint(ReadOnlySpan<double> source, Span<double> destination)
    {
        if (_copula is not null)
        {
            _copula.LinkPoint(source, destination);
            source = destination;
        }

        for (int j = 0; j < Dimensions; j++)
        {
            destination[j] = _distributions[j].Law.Invert(source[j]);
        }
    }

    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        if (_copula is not null)
        {
            _copula.LinkColumns(source, destination, count);
            source = destination;
        }

        for (int j = 0; j < Dimensions; j++)
        {
            _distributions[j].InvertProbabilities(source.Slice(j * count, count), destination.Slice(j * count, count));
        }
    }
}
