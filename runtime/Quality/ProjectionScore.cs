namespace SpecializedQmc;

/// <summary>The largest C_b(k) over the vectors k inside one projection.</summary>
public sealed class ProjectionScore
{
    internal ProjectionScore(int[] coordinates, double score, int[] levels, RepeatedValue? repeat)
    {
        Coordinates = coordinates;
        Score = score;
        Levels = levels;
        Repeat = repeat;
    }

    /// <summary>The coordinates, rising.</summary>
    public IReadOnlyList<int> Coordinates { get; }

    /// <summary>
    /// At most 1 when the projection is no more clustered than independent points. Infinite if a value repeats and |k| is
    /// not bounded, or bounded so high that the score passes 1e308.
    /// </summary>
    public double Score { get; }

    /// <summary>The first k that reaches the score, one level for each of <see cref="Coordinates"/>.</summary>
    public IReadOnlyList<int> Levels { get; }

    /// <summary>Two points that share a value in one of the coordinates, if any do.</summary>
    public RepeatedValue? Repeat { get; }

    /// <inheritdoc/>
    public override string ToString()
    {
        string place = $"coordinates ({string.Join(", ", Coordinates)}), k = ({string.Join(", ", Levels)})";
        string score = FormattableString.Invariant($"{Score:G6} at {place}");
        return Repeat is null ? score : $"{score}; {Repeat}";
    }
}
