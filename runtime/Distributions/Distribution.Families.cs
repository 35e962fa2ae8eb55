using SpecializedQmc.Distributions;
using SpecializedQmc.Elementary;
using SpecializedQmc.Special;
using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

// The ways to make a distribution. A bad parameter gives an ArgumentException that names it.
public sealed partial class Distribution
{
    // The shapes for which the accuracy is tested.
    private const double LeastShape = 1e-3;
    private const double GreatestShape = 1e8;

    /// <summary>Its table has 1.6 million entries.</summary>
    private const double GreatestMeanCount = 1e9;

    /// <summary>e to this power is still a double.</summary>
    private const double GreatestLogarithm = 700;

    /// <summary>How far from the mean a truncation may start, and how narrow it may be, in deviations.</summary>
    private const double FarthestTruncation = 1e6;
    private const double NarrowestTruncation = 1e-100;

    /// <summary>Every value from <paramref name="low"/> to <paramref name="high"/> is equally likely.</summary>
    public static Distribution Uniform(double low, double high)
    {
        Parameters.FiniteBounds(low, high);
        return new(new UniformLaw(low, high), $"Uniform({low}, {high})");
    }

    /// <summary>The density rises in a straight line from <paramref name="low"/> to the mode, and then falls to 0 again.</summary>
    public static Distribution Triangular(double low, double mode, double high)
    {
        Parameters.FiniteBounds(low, high);
        Parameters.Within(mode, low, high);
        return new(new TriangularLaw(low, mode, high), $"Triangular({low}, {mode}, {high})");
    }

    /// <summary>The normal distribution with a mean and a standard deviation.</summary>
    public static Distribution Normal(double mean, double deviation)
    {
        Parameters.Finite(mean);
        Parameters.Positive(deviation);
        return new(new NormalLaw<ToScaled>(new(mean, deviation), x => (x - mean) / deviation), $"Normal({mean}, {deviation})");
    }

    /// <summary>The logarithm is normal, with mean <paramref name="mu"/> and standard deviation <paramref name="sigma"/>.</summary>
    public static Distribution LogNormal(double mu, double sigma)
    {
        Parameters.Within(mu, -GreatestLogarithm, GreatestLogarithm);
        Parameters.Positive(sigma);
        double median = Portable.Exp(mu);
        var law = new NormalLaw<ToPowerOfE>(new(median, sigma), x => Portable.LogOfRatio(Math.Max(x, 0), median) / sigma);
        return new(law, $"LogNormal({mu}, {sigma})");
    }

    /// <summary>A normal distribution, given that its value lies between two bounds.</summary>
    /// <param name="mean">The mean before truncation.</param>
    /// <param name="deviation">The standard deviation before truncation.</param>
    /// <param name="low">The least value, in the same units as the mean. It may be negative infinity.</param>
    /// <param name="high">The greatest value. It may be infinity.</param>
    public static Distribution TruncatedNormal(double mean, double deviation, double low, double high)
    {
        const string WithinReach = "must leave some values within a million deviations of the mean";
        Parameters.Finite(mean);
        Parameters.Positive(deviation);
        Parameters.Bounds(low, high);
        Parameters.Require((low - mean) / deviation <= FarthestTruncation, low, nameof(low), WithinReach);
        Parameters.Require((mean - high) / deviation <= FarthestTruncation, high, nameof(high), WithinReach);
        Parameters.Require(
            (high - low) / deviation >= NarrowestTruncation, high, nameof(high), "must pass low by 1e-100 deviations or more");
        return new(NumericalLaws.TruncatedNormal(mean, deviation, low, high), $"TruncatedNormal({mean}, {deviation}, {low}, {high})");
    }

    /// <summary>The CDF is 1 − e^(−rate·x), so the mean is 1 / <paramref name="rate"/>.</summary>
    public static Distribution Exponential(double rate)
    {
        Parameters.Positive(rate);
        return new(new ExponentialLaw(rate), $"Exponential({rate})");
    }

    /// <summary>The CDF is 1 − e^(−(x / scale)^shape).</summary>
    public static Distribution Weibull(double shape, double scale)
    {
        Parameters.Positive(shape);
        Parameters.Positive(scale);
        return new(new WeibullLaw(shape, scale), $"Weibull({shape}, {scale})");
    }

    /// <summary>The density is proportional to x^(shape − 1)·e^(−x / scale), so the mean is shape·scale.</summary>
    /// <param name="shape">From 0.001 to 10^8.</param>
    /// <param name="scale">The reciprocal of the rate.</param>
    public static Distribution Gamma(double shape, double scale)
    {
        Parameters.Within(shape, LeastShape, GreatestShape);
        Parameters.Positive(scale);
        Parameters.Require(double.IsNormal(shape * scale), scale, nameof(scale), "must give a mean that a double can hold");
        var law = InterpolatedLaw.Of(new IncompleteGamma(shape, scale).At, 0, double.PositiveInfinity, nameof(shape));
        return new(law, $"Gamma({shape}, {scale})");
    }

    /// <summary>The gamma distribution with the shape <paramref name="degrees"/> / 2 and the scale 2.</summary>
    /// <param name="degrees">The degrees of freedom, from 0.002 to 2·10^8.</param>
    public static Distribution ChiSquared(double degrees)
    {
        Parameters.Within(degrees, 2 * LeastShape, 2 * GreatestShape);
        return new(Gamma(degrees / 2, 2).Law, $"ChiSquared({degrees})");
    }

    /// <summary>The density on [0,1] is proportional to x^(a − 1)·(1 − x)^(b − 1). Both shapes lie from 0.001 to 10^8.</summary>
    public static Distribution Beta(double a, double b)
    {
        Parameters.Within(a, LeastShape, GreatestShape);
        Parameters.Within(b, LeastShape, GreatestShape);
        var beta = new IncompleteBeta(a, b);
        return new(InterpolatedLaw.Of(x => beta.At(x, 1 - x), 0, 1, nameof(a)), $"Beta({a}, {b})");
    }

    /// <summary>Student's t distribution. One degree of freedom gives Cauchy's.</summary>
    /// <param name="degrees">The degrees of freedom, from 0.002 to 2·10^8.</param>
    public static Distribution StudentT(double degrees)
    {
        Parameters.Within(degrees, 2 * LeastShape, 2 * GreatestShape);
        var law = InterpolatedLaw.Of(new StudentTails(degrees).At, double.NegativeInfinity, double.PositiveInfinity, nameof(degrees));
        return new(law, $"StudentT({degrees})");
    }

    /// <summary>The count of independent events.</summary>
    /// <param name="mean">From 0 to 10^9.</param>
    public static Distribution Poisson(double mean)
    {
        Parameters.Within(mean, 0, GreatestMeanCount);
        return new(Counts.Poisson(mean), $"Poisson({mean})");
    }

    /// <summary>The count of successes in independent trials.</summary>
    public static Distribution Binomial(int trials, double probability)
    {
        Parameters.Within(trials, 0, int.MaxValue);
        Parameters.Within(probability, 0, 1);
        return new(Counts.Binomial(trials, probability), $"Binomial({trials}, {probability})");
    }

    /// <summary>The numbers 0, 1, 2, … with chances in proportion to their weights, which need not add up to 1.</summary>
    public static Distribution Discrete(ReadOnlySpan<double> weights) =>
        Discrete([.. Enumerable.Range(0, weights.Length).Select(k => (double)k)], weights);

    /// <summary>Values, in any order, with chances in proportion to their weights, which need not add up to 1.</summary>
    public static Distribution Discrete(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (values.Length != weights.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {weights.Length} weights for {values.Length} values. Give one for each."), nameof(weights));
        }

        SpanChecks.Finite(values);
        Parameters.Weights(weights);
        return new(DiscreteLaw.FromTable(values.ToArray(), weights.ToArray()), $"Discrete({values.Length} values)");
    }

    /// <summary>
    /// From a density, which is integrated numerically. <see cref="Cdf"/> calls it again, and <c>InverseCdf</c> does not.
    /// </summary>
    /// <param name="density">With any constant factor. It may have jumps, kinks and gaps, and a pole at a bound of 0.</param>
    /// <param name="low">The least value. The density is not called below it.</param>
    /// <param name="high">The greatest value. The density is not called above it.</param>
    /// <param name="peaks">
    /// A place on each peak that could be missed: one narrower than a hundredth of its distance from 0, a bound and other such places.
    /// </param>
    public static Distribution FromDensity(
        Func<double, double> density,
        double low = double.NegativeInfinity,
        double high = double.PositiveInfinity,
        ReadOnlySpan<double> peaks = default)
    {
        ArgumentNullException.ThrowIfNull(density);
        Parameters.Bounds(low, high);
        SpanChecks.Finite(peaks);
        foreach (double peak in peaks)
        {
            Parameters.Within(peak, low, high, nameof(peaks));
        }

        return new(NumericalLaws.FromDensity(density, low, high, peaks), $"FromDensity({low}, {high})");
    }

    /// <summary>From a CDF. <see cref="Cdf"/> calls it again, and <c>InverseCdf</c> does not.</summary>
    /// <param name="cdf">It rises from 0 to 1 between the bounds, and is accurate to about 1e-13. It may have jumps and flat parts.</param>
    /// <param name="low">The CDF is not called below this.</param>
    /// <param name="high">The CDF is not called above this.</param>
    public static Distribution FromCdf(
        Func<double, double> cdf, double low = double.NegativeInfinity, double high = double.PositiveInfinity)
    {
        ArgumentNullException.ThrowIfNull(cdf);
        Parameters.Bounds(low, high);
        return new(NumericalLaws.FromCdf(cdf, low, high), $"FromCdf({low}, {high})");
    }
}
