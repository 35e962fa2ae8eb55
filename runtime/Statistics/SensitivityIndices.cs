using SpecializedQmc.Statistics;

namespace SpecializedQmc;

/// <summary>
/// The Sobol' indices of one output of a model. They are not forced into [0,1], so an index near 0 can come out slightly negative.
/// </summary>
public sealed class SensitivityIndices
{
    private readonly Centering _centering;
    private readonly Estimate _varianceInUnits;

    /// <param name="terms">The means of this output's <see cref="SensitivityTerms"/>.</param>
    /// <param name="centering">What was applied to the output.</param>
    internal SensitivityIndices(Estimate[] terms, Centering centering)
    {
        (Estimate First, Estimate Second)[] pairs = [.. terms.Chunk(SensitivityTerms.PairLength).Select(pair => (pair[0], pair[1]))];
        (Estimate mean, Estimate meanSquare) = pairs[0];
        (Estimate FirstOrder, Estimate Total)[] ofInputs = pairs[1..];

        IsConstant = centering.IsConstant(meanSquare.Mean - mean.Mean * mean.Mean);
        Mean = mean.Scaled(centering.Centre, centering.Unit);
        First = [.. ofInputs.Select(parts => ShareOfVariance(parts.FirstOrder))];
        Total = [.. ofInputs.Select(parts => ShareOfVariance(parts.Total))];
        _centering = centering;
        _varianceInUnits = Estimate.Combine([mean, meanSquare], means => VarianceOf(means[0], means[1]));

        double VarianceOf(double ofZ, double ofSquare) => IsConstant ? 0 : ofSquare - ofZ * ofZ;

        Estimate ShareOfVariance(Estimate part) => Estimate.Combine([mean, meanSquare, part], means =>
        {
            // With a replicate left out, the variance of a rare event can be 0 too.
            double variance = VarianceOf(means[0], means[1]);
            return variance > 0 ? means[2] / variance : 0;
        });
    }

    /// <summary>For each input, the share of the variance that it causes alone, which learning its value would remove on average.</summary>
    public IReadOnlyList<Estimate> First { get; }

    /// <summary>
    /// For each input, the share that it causes alone or together with others. An input with a share near 0 can be fixed.
    /// </summary>
    public IReadOnlyList<Estimate> Total { get; }

    /// <summary>The mean of the output.</summary>
    public Estimate Mean { get; }

    /// <summary>The variance of the output.</summary>
    /// <exception cref="OverflowException">The variance is too large or too small for a double.</exception>
    public Estimate Variance => _centering.Unscale(_varianceInUnits);

    /// <summary>Whether the output was the same at all points, up to rounding. Then the variance and every index are 0 ± 0.</summary>
    public bool IsConstant { get; }

    /// <summary>A line for each input.</summary>
    public override string ToString()
    {
        if (IsConstant)
        {
            return FormattableString.Invariant($"The output is constant at {Mean.Mean}, so no input matters.");
        }

        return string.Join(
            Environment.NewLine,
            First.Select((first, i) => FormattableString.Invariant($"Input {i}: first-order {first}, total {Total[i]}")));
    }
}
