namespace SpecializedQmc.Estimation;

/// <summary>An integrand as one thread uses it.</summary>
internal interface IBlockEvaluator
{
    /// <summary>Whether the points are surely as the source wrote them when <see cref="Evaluate"/> returns.</summary>
    bool KeepsPoints { get; }

    /// <summary>Fills <paramref name="points"/> from <paramref name="start"/>, and <paramref name="values"/> by output.</summary>
    void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values);
}
