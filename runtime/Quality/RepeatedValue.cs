namespace SpecializedQmc;

/// <summary>Two points that have the same value in one coordinate. Points count from the first of their set.</summary>
public sealed class RepeatedValue
{
    internal RepeatedValue(int coordinate, int firstPoint, int secondPoint)
    {
        Coordinate = coordinate;
        FirstPoint = firstPoint;
        SecondPoint = secondPoint;
    }

    /// <summary>The coordinate.</summary>
    public int Coordinate { get; }

    /// <summary>The earlier point.</summary>
    public int FirstPoint { get; }

    /// <summary>The later point.</summary>
    public int SecondPoint { get; }

    /// <summary>The two points and the coordinate.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"points {FirstPoint} and {SecondPoint} coincide in coordinate {Coordinate}");
}
