using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>Turns independent uniforms u into linked ones, Φ(L·Φ⁻¹(u)), where L·Lᵀ is a correlation matrix. It may work in place.</summary>
internal sealed class GaussianCopula
{
    /// <summary>It works on this many values at a time, on the stack. That is at least one point.</summary>
    private const int ScratchLength = CorrelatedNormals.MaxDimensions;

    /// <summary>How far a correlation may pass 1 in size, or a diagonal entry miss it, through rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly int _dimensions;
    private readonly AffineMap _correlate;

    public GaussianCopula(ReadOnlySpan<double> correlation, int dimensions)
    {
        _dimensions = dimensions;
        CheckCorrelation(correlation);
        _correlate = new(new Covariance(correlation, dimensions, tolerance: 0, nameof(correlation)).Factor(), offset: []);
    }

    public void LinkPoint(ReadOnlySpan<double> source, Span<double> destination)
    {
        Span<double> independent = stackalloc double[_dimensions];
        source.CopyTo(independent);
        Link(independent, destination);
    }

    public void LinkColumns(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        Span<double> independent = stackalloc double[ScratchLength];
        Span<double> linked = stackalloc double[ScratchLength];

        // A power of two makes whole vectors.
        int pointsAtOnce = 1 << int.Log2(ScratchLength / _dimensions);
        for (int first = 0; first < count; first += pointsAtOnce)
        {
            int points = Math.Min(pointsAtOnce, count - first);
            for (int j = 0; j < _dimensions; j++)
            {
                source.Slice(j * count + first, points).CopyTo(independent[(j * points)..]);
            }

            Link(independent[..(points * _dimensions)], linked[..(points * _dimensions)]);
            for (int j = 0; j < _dimensions; j++)
            {
                linked.Slice(j * points, points).CopyTo(destination[(j * count + first)..]);
            }
        }
    }

    /// <summary>For points that lie by dimension. It overwrites the independent ones.</summary>
    private void Link(Span<double> independent, Span<double> linked)
    {
        Normal.InvertProbabilities(independent, independent);
        _correlate.Apply(independent, linked, independent.Length / _dimensions);
        default(NormalCdf).Apply(linked, linked);
    }

    private void CheckCorrelation(ReadOnlySpan<double> correlation)
    {
        if (_dimensions > CorrelatedNormals.MaxDimensions || correlation.Length != _dimensions * _dimensions)
        {
            string cause = Invariant($"The correlation has {correlation.Length} entries for {_dimensions} distributions.");
            string cure = Invariant(
                $"Give a square matrix, row by row, with a row for each, and at most {CorrelatedNormals.MaxDimensions}.");
            throw new ArgumentException($"{cause} {cure}", nameof(correlation));
        }

        for (int i = 0; i < correlation.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, _dimensions);
            double excess = row == column ? Math.Abs(correlation[i] - 1) : Math.Abs(correlation[i]) - 1;
            if (!(excess <= Rounding))
            {
                string cause = Invariant($"Row {row}, column {column} of the correlation is {correlation[i]}.");
                throw new ArgumentException($"{cause} Use 1 on the diagonal, and -1 to 1 elsewhere.", nameof(correlation));
            }
        }
    }
}
