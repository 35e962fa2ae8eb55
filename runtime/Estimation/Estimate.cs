using SpecializedQmc.Estimation;

namespace SpecializedQmc;

/// <summary>
/// A quantity estimated from independent replicates, with its error. It is an integral, or is <em>derived</em> from a run,
/// as a ratio or a quantile is.
/// </summary>
public sealed partial class Estimate
{
    private const int MaxReplicates = 1_000_000;

    private readonly double[] _means;

    /// <summary>The deviations of the replicate means from <see cref="Mean"/>.</summary>
    private readonly SumOfSquares _deviations;

    /// <summary>The same object for all estimates from the same points.</summary>
    private readonly Origin _origin;

    /// <summary>Null for a plain mean.</summary>
    private readonly Derivation? _derivation;

    private Estimate(double[] means, Origin origin)
    {
        _means = means;
        _origin = origin;
        Mean = ExactSum.MeanOf(means);
        _deviations = SumOfSquares.Around(Mean, means);
        StandardError = _deviations.StandardError(means.Length);
    }

    /// <summary>The estimate. For an integral, it is the mean of all replicates.</summary>
    public double Mean { get; }

    /// <summary>The standard error of <see cref="Mean"/>: the root of <see cref="Variance"/> over the number of replicates.</summary>
    public double StandardError { get; }

    /// <summary>The sample variance of the mean of one replicate.</summary>
    /// <exception cref="OverflowException">The variance is too large or too small for a double.</exception>
    public double Variance => _deviations.Over(_means.Length - 1).ToDouble("The variance", "Use StandardError, or scale the integrand.");

    /// <summary>The number of points in each replicate.</summary>
    public long Points => _origin.Points;

    /// <summary>
    /// The mean over the first <see cref="Points"/> points of each <see cref="QmcSequence.Replicate"/>, from 0. For a derived
    /// estimate they are pseudo-values: how each replicate pulls on it, scaled to give its mean and its standard error.
    /// </summary>
    public IReadOnlyList<double> ReplicateMeans => _means.AsReadOnly();

    private int DegreesOfFreedom => _derivation?.DegreesOfFreedom ?? _means.Length - 1;

    /// <summary>The Student-t interval around <see cref="Mean"/>. That of a quantile or a gain is not symmetric.</summary>
    /// <param name="level">The chance of covering the true value, between 0 and 1.</param>
    public (double Low, double High) ConfidenceInterval(double level = 0.95)
    {
        CheckLevel(level);
        double standardErrors = StudentT.TwoSidedQuantile(level, DegreesOfFreedom);
        double halfWidth = standardErrors * StandardError;
        return _derivation?.Interval?.Invoke(standardErrors) ?? (Mean - halfWidth, Mean + halfWidth);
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

    /// <summary>One estimate for each output.</summary>
    /// <param name="means">By output and replicate.</param>
    /// <param name="points">The number of points in each replicate.</param>
    internal static Estimate[] OfOneRun(double[][] means, long points)
    {
        var origin = new Origin(points);
        return Array.ConvertAll(means, ofOutput => new Estimate(ofOutput, origin));
    }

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

    private sealed class Origin(long points)
    {
        public long Points => points;
    }

    /// <param name="DegreesOfFreedom">Those of the standard error.</param>
    /// <param name="Interval">The interval that reaches a given number of standard errors, if it is not symmetric.</param>
    private sealed record Derivation(int DegreesOfFreedom, Func<double, (double Low, double High)>? Interval);
}
