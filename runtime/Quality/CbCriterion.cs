namespace SpecializedQmc;

/// <summary>Which vectors k the criteria c and c̄ range over.</summary>
public enum CbDefinition
{
    /// <summary>Every non-zero k inside a projection; c̄ is the mean of the projections' scores. This gives the paper's tables.</summary>
    Tabulated,

    /// <summary>Every k with 2 to d non-zero components; c̄ is the mean over those vectors. This is the paper's text, and needs a bound on |k|.</summary>
    Written,
}

/// <summary>Two points that have the same value in one coordinate. Points count from the first of their set.</summary>
public sealed class RepeatedValue
{
    internal RepeatedValue(int coordinate, int firstPoint, int secondPoint) => (Coordinate, FirstPoint, SecondPoint) = (coordinate, firstPoint, secondPoint);

    /// <summary>The coordinate.</summary>
    public int Coordinate { get; }

    /// <summary>The earlier point.</summary>
    public int FirstPoint { get; }

    /// <summary>The later point.</summary>
    public int SecondPoint { get; }
}

/// <summary>The largest C_b(k) over the vectors k inside one projection.</summary>
public sealed class ProjectionScore
{
    internal ProjectionScore(int[] coordinates, double score, int[] levels, RepeatedValue? repeat) =>
        (Coordinates, Score, Levels, Repeat) = (coordinates, score, levels, repeat);

    /// <summary>The coordinates, rising.</summary>
    public IReadOnlyList<int> Coordinates { get; }

    /// <summary>At most 1 when the projection is no more clustered than independent points. Infinite if a value repeats and |k| is not bounded.</summary>
    public double Score { get; }

    /// <summary>The first k that reaches the score, one level for each of <see cref="Coordinates"/>.</summary>
    public IReadOnlyList<int> Levels { get; }

    /// <summary>Two points that share a value in one of the coordinates, if any do.</summary>
    public RepeatedValue? Repeat { get; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Score:G6} at coordinates ({string.Join(", ", Coordinates)}), k = ({string.Join(", ", Levels)})")
        + (Repeat is null ? "" : FormattableString.Invariant($"; points {Repeat.FirstPoint} and {Repeat.SecondPoint} coincide in coordinate {Repeat.Coordinate}"));
}

/// <summary>The criteria c and c̄ of a point set, and the scores behind them.</summary>
public sealed class CbCriterion
{
    internal CbCriterion(ProjectionScore[] projections, double mean)
    {
        Projections = projections;
        WorstProjection = projections.MaxBy(projection => projection.Score)!;
        Mean = mean;
    }

    /// <summary>c, the largest score.</summary>
    public double Worst => WorstProjection.Score;

    /// <summary>c̄, the mean that the <see cref="CbDefinition"/> names.</summary>
    public double Mean { get; }

    /// <summary>The first projection with the largest score.</summary>
    public ProjectionScore WorstProjection { get; }

    /// <summary>Every projection, by size and then in lexicographic order.</summary>
    public IReadOnlyList<ProjectionScore> Projections { get; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"mean {Mean:G6}, worst {WorstProjection}");
}
