using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Random access to Halton coordinates whose digits are changed one position at a time, so that tables can hold the change.
/// A generated struct cuts the index into groups of digits with constant divisors.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[CLSCompliant(false)]
public interface IRadicalInverses
{
    /// <summary>One coordinate of one point, times b^m.</summary>
    long Numerator(long index, int dimension, HaltonTables tables);

    /// <summary>Writes the first coordinates of a point, and returns how many.</summary>
    int WritePoint(uint index, Span<double> point, HaltonTables tables);
}

/// <summary>The generic path's <see cref="IRadicalInverses"/>, which leaves all to the loops of <see cref="HaltonTables"/>.</summary>
internal readonly struct RuntimeRadicalInverses : IRadicalInverses
{
    [MethodImpl(AggressiveInlining)]
    public long Numerator(long index, int dimension, HaltonTables tables) => tables.Numerator(index, dimension);

    public int WritePoint(uint index, Span<double> point, HaltonTables tables) => 0;
}
