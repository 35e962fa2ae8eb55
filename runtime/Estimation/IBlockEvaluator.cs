namespace SpecializedQmc.Estimation;

/// <summary>An integrand as one thread uses it.</summary>
internal interface IBlockEvaluator
{
    /// <summary>Fills <paramref name="points"/> from <paramref name="start"/>, and <paramref name="values"/> by output.</summary>
    void Evaluate(QmcSequence sequence, long start, int count, Span<double> points, Span<double> values);
}
