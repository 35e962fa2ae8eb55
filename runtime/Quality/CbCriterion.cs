namespace SpecializedQmc;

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
