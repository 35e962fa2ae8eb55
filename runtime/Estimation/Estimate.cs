using SpecializedQmc.Estimation;

namespace SpecializedQmc;

/// <summary>An integral estimated from independent replicates, with its error.</summary>
public sealed class Estimate
{
    private const int MaxReplicates = 1_000_000;

    private readonly double[] _means;

    private Estimate(double[] means, long points)
    {
        _means = means;
        Points = points;
        var sum = new ExactSum();
        sum.Add(means);
        Mean = sum.Round() / means.Length;

        // Scaled first, so that the squares of tiny or huge deviations neither vanish nor overflow.
        double largest = means.Max(mean => Math.Abs(mean - Mean));
        double squares = largest == 0 ? 0 : means.Select(mean => (mean - Mean) / largest).Sum(ratio => ratio * ratio) / (means.Length - 1);
        Variance = largest * largest * squares;
        StandardError = largest * Math.Sqrt(squares / means.Length);
    }

    /// <summary>The mean of all replicates.</summary>
    public double Mean { get; }

    /// <summary>The standard error of <see cref="Mean"/>: the root of <see cref="Variance"/> over the number of replicates.</summary>
    public double StandardError { get; }

    /// <summary>The sample variance of the mean of one replicate.</summary>
    public double Variance { get; }

    /// <summary>The number of points in each replicate.</summary>
    public long Points { get; }

    /// <summary>The mean over the first <see cref="Points"/> points of each <see cref="QmcSequence.Replicate"/>, from 0.</summary>
    public IReadOnlyList<double> ReplicateMeans => _means.AsReadOnly();

    /// <summary>The Student-t interval around <see cref="Mean"/>.</summary>
    /// <param name="level">The chance of covering the integral, between 0 and 1.</param>
    public (double Low, double High) ConfidenceInterval(double level = 0.95)
    {
        double halfWidth = HalfWidth(level);
        return (Mean - halfWidth, Mean + halfWidth);
    }

    /// <summary>The mean squared error of one replicate, against the known value of the integral.</summary>
    public double MeanSquaredError(double exact) => _means.Average(mean => (mean - exact) * (mean - exact));

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Mean:G10} ± {StandardError:G2}");

    internal static void CheckReplicates(int replicates)
    {
        if (replicates is < 2 or > MaxReplicates)
        {
            throw new ArgumentOutOfRangeException(nameof(replicates), replicates, "An error estimate needs at least two replicates, and takes at most 1,000,000. Use 10 to 30, for example.");
        }
    }

    internal static void CheckLevel(double level)
    {
        if (level is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(level), level, "A confidence level lies between 0 and 1. Use 0.95 for 95 %.");
        }
    }

    /// <summary>One estimate per output, from sums by replicate and then output.</summary>
    internal static Estimate[] FromSums(ExactSum[] sums, int outputs, long points) =>
        [.. Enumerable.Range(0, outputs).Select(output =>
            new Estimate([.. Enumerable.Range(0, sums.Length / outputs).Select(replicate => sums[replicate * outputs + output].Round() / points)], points))];

    internal double HalfWidth(double level)
    {
        CheckLevel(level);
        return StudentT.TwoSidedQuantile(level, _means.Length - 1) * StandardError;
    }
}
