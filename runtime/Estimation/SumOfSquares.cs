using SpecializedQmc.Numerics;

namespace SpecializedQmc.Estimation;

/// <summary>Σ (x − centre)² as <see cref="Unit"/>² · <see cref="InUnits"/>, so that no square vanishes or overflows.</summary>
internal readonly record struct SumOfSquares(double Unit, double InUnits)
{
    public static SumOfSquares Around(double centre, double[] values)
    {
        double largest = values.Max(value => Math.Abs(value - centre));
        if (largest == 0)
        {
            return default;
        }

        // Values of opposite signs can lie farther apart than the largest double.
        return double.IsFinite(largest)
            ? new(largest, values.Select(value => (value - centre) / largest).Sum(ratio => ratio * ratio))
            : new(
                double.MaxValue,
                values.Select(value => value / double.MaxValue - centre / double.MaxValue).Sum(ratio => ratio * ratio));
    }

    public static double StandardErrorOfMean(double[] values) => Around(ExactSum.MeanOf(values), values).StandardError(values.Length);

    /// <summary>That of the mean of the values, if they were measured from it.</summary>
    public double StandardError(int count) => Unit * Math.Sqrt(InUnits / (count - 1) / count);

    public ScaledProduct Over(int count) => ScaledProduct.One * Unit * Unit * (InUnits / count);
}
