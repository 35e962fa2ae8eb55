namespace SpecializedQmc;

/// <summary>Consecutive points, stored by dimension for vector code. The integrand may overwrite them.</summary>
public readonly ref struct PointBlock
{
    internal PointBlock(Span<double> coordinates, int count)
    {
        Coordinates = coordinates;
        Count = count;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>All of coordinate 0, then all of coordinate 1, and so on.</summary>
    public Span<double> Coordinates { get; }

    /// <summary>One coordinate of every point.</summary>
    public Span<double> this[int dimension] => Coordinates.Slice(checked(dimension * Count), Count);
}
