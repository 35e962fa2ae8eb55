using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Halton;

/// <summary>
/// Halton points under linear or nested scrambling. A coordinate in base 2 is scrambled as bits and the others as digits,
/// so this joins up to three kernels: for the coordinates before base 2, for that one, and for those after it.
/// </summary>
internal sealed class ScrambledKernel(SequenceKernel[] parts)
    : SequenceKernel(parts.Sum(part => part.Dimensions), parts.Min(part => part.Capacity), isRandomized: true)
{
    private SequenceKernel[] _parts = parts;

    internal override bool TakesPassingKeys { get; } = parts[0].TakesPassingKeys;

    internal override long Denominator(int dimension)
    {
        SequenceKernel part = PartWith(dimension);
        return part.Denominator(dimension - part.FirstCoordinate);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey)
    {
        SequenceKernel part = PartWith(dimension);
        return part.Coordinate(index, dimension - part.FirstCoordinate, passingKey);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        foreach (SequenceKernel part in _parts)
        {
            if (part.Dimensions == 1)
            {
                point[part.FirstCoordinate] = part.Coordinate(index, 0, passingKey);
            }
            else
            {
                part.Point(index, point.Slice(part.FirstCoordinate, part.Dimensions), passingKey);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        foreach (SequenceKernel part in _parts)
        {
            int first = Math.Max(columns.First, part.FirstCoordinate);
            int end = Math.Min(columns.End, part.FirstCoordinate + part.Dimensions);
            if (first < end)
            {
                part.Fill(start, columns.Renumbered(first, end, newZero: part.FirstCoordinate), passingKey);
            }
        }
    }

    private protected override void Prepare() => _parts = Array.ConvertAll(_parts, part => part.WithKey(Key));

    [MethodImpl(AggressiveInlining)]
    private SequenceKernel PartWith(int dimension)
    {
        int k = _parts.Length - 1;
        while (_parts[k].FirstCoordinate > dimension)
        {
            k--;
        }

        return _parts[k];
    }
}
