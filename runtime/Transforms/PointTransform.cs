using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>
/// A map from points to points of the same dimension count. It is immutable, allocates nothing, and gives the same bits in both
/// layouts.
/// </summary>
public abstract class PointTransform
{
    private protected PointTransform(int dimensions) => Dimensions = dimensions;

    /// <summary>The number of coordinates in a point.</summary>
    public int Dimensions { get; }

    /// <summary>Whether its input is standard normals, and not points of the unit cube.</summary>
    internal virtual bool TakesNormals => false;

    private protected virtual bool WorksInPlace => false;

    /// <summary>Whether input outside [0,1] is refused.</summary>
    private protected virtual bool NeedsProbabilities => false;

    /// <summary>Transforms one or more points that lie one after another, as <c>Fill</c> writes them.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, overlap, or do not hold whole points.</exception>
    public void Apply(ReadOnlySpan<double> source, Span<double> destination)
    {
        Check(source, destination);
        for (int at = 0; at < source.Length; at += Dimensions)
        {
            ApplyToPoint(source.Slice(at, Dimensions), destination.Slice(at, Dimensions));
        }
    }

    /// <summary>Transforms points that lie by dimension, as <c>FillByDimension</c> writes them. This is the faster layout.</summary>
    /// <inheritdoc cref="Apply" path="/exception"/>
    public void ApplyByDimension(ReadOnlySpan<double> source, Span<double> destination)
    {
        Check(source, destination);
        ApplyToColumns(source, destination, source.Length / Dimensions);
    }

    private protected virtual void ApplyToPoint(ReadOnlySpan<double> source, Span<double> destination) =>
        ApplyToColumns(source, destination, 1);

    private protected abstract void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count);

    private void Check(ReadOnlySpan<double> source, Span<double> destination)
    {
        if (source.Length % Dimensions != 0)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"{source.Length} values are not a whole number of points. Use a multiple of {Dimensions}."),
                nameof(source));
        }

        SpanChecks.SameLength(source.Length, destination.Length, nameof(destination));
        SpanChecks.Apart(source, destination, WorksInPlace, nameof(destination));
        if (NeedsProbabilities)
        {
            SpanChecks.InUnitInterval(source);
        }
    }
}
