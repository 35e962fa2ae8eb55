using SpecializedQmc.Estimation;
using SpecializedQmc.Numerics;

namespace SpecializedQmc;

/// <summary>An integral estimated from independent replicates, with its error.</summary>
public sealed class Estimate
{
    private const int MaxReplicates = 1_000_000;

    private readonly double[] _means;

    /// <summary>The deviations of the replicate means from <see cref="Mean"/>.</summary>
    private readonly SumOfSquares _deviations;

    internal Estimate(double[] means, long points)
    {
        _means = means;
        Points = points;
        var sum = new ExactSum();
        sum.Add(means);
        Mean = sum.TakeMean(means.Length);
        _deviations = SumOfSquares.Around(Mean, means);
        StandardError = _deviations.Unit * Math.Sqrt(_deviations.InUnits / (means.Length - 1) / means.Length);
    }

    /// <summary>The mean of all replicates.</summary>
    public double Mean { get; }

    /// <summary>The standard error of <see cref="Mean"/>: the root of <see cref="Variance"/> over the number of replicates.</summary>
    public double StandardError { get; }

    /// <summary>The sample variance of the mean of one replicate.</summary>
    /// <exception cref="OverflowException">The variance is too large or too small for a double.</exception>
    public double Variance => _deviations.Over(_means.Length - 1).ToDouble("The variance", "Use StandardError, or scale the integrand.");

    /// <summary>The number of points in each replicate.</summary>
    public long Points { get; }

    /// <summary>The mean over the first <see cref="Points"/> points of each <see cref="QmcSequence.Replicate"/>, from 0.</summary>
    public IReadOnlyList<double> ReplicateMeans => _means.AsReadOnly();

    /// <summary>The Student-t interval around <see cref="Mean"/>.</summary>
    /// <param name="level">The chance of covering the integral, between 0 and 1.</param>
    public (double Low, double High) ConfidenceInterval(double level = 0.95)
    {
        CheckLevel(level);
        double halfWidth = StudentT.TwoSidedQuantile(level, _means.Length - 1) * StandardError;
        return (Mean - halfWidth, Mean + halfWidth);
    }

    /// <summary>The mean squared error of one replicate, against the known value of the integral.</summary>
    /// <exception cref="OverflowException">The result is too large or too small for a double.</exception>
    public double MeanSquaredError(double exact)
    {
        double plain = _means.Average(mean => (mean - exact) * (mean - exact));
        if (double.IsNormal(plain) || !double.IsFinite(exact))
        {
            return plain;
        }

        return SumOfSquares.Around(exact, _means).Over(_means.Length).ToDouble("The mean squared error", "Scale the integrand.");
    }

    /// <summary>The mean and the standard error, both down to the error's second digit.</summary>
    public override string ToString() => MeasurementText.Of(Mean, StandardError);

    internal static void CheckReplicates(int replicates)
    {
        if (replicates is < 2 or > MaxReplicates)
        {
            throw new ArgumentOutOfRangeException(
                nameof(replicates),
                replicates,
                "An error estimate needs at least two replicates, and takes at most 1,000,000. Use 10 to 30, for example.");
        }
    }

    internal static void CheckLevel(double level)
    {
        if (level is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(level), level, "A confidence level lies between 0 and 1. Use 0.95 for 95 %.");
        }
    }

    /// <summary>Σ (x − centre)² as <see cref="Unit"/>² · <see cref="InUnits"/>, so that no square vanishes or overflows.</summary>
    private readonly record struct SumOfSquares(double Unit, double InUnits)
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

        public ScaledProduct Over(int count) => ScaledProduct.One * Unit * Unit * (InUnits / count);
    }
}
