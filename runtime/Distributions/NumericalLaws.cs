using SpecializedQmc.Elementary;
using SpecializedQmc.Special;
using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>The laws that are interpolated from a density, or from a user's CDF.</summary>
internal static class NumericalLaws
{
    /// <summary>A user's upper tail is 1 − F, and so has the rounding errors of numbers near 1.</summary>
    private const double NoiseOfCdf = 1.0 / (1L << 50);

    /// <summary>How far a user's CDF may be from 0 or 1 at its ends, or pass them.</summary>
    private const double Slack = 1e-12;

    /// <summary>
    /// Φ⁻¹(Φ(a) + u·(Φ(b) − Φ(a))) cancels on a narrow interval and underflows far out, so the density is integrated instead.
    /// With z the place in the interval that is nearest the mean, it is e^(−((z + d)² − z²) / 2) at d deviations from there.
    /// </summary>
    public static InterpolatedLaw TruncatedNormal(double mean, double deviation, double low, double high)
    {
        double nearest = Math.Clamp(mean, low, high);
        double z = (nearest - mean) / deviation;
        double Offset(double x) => (x - nearest) / deviation;

        var density = new Density(d => Portable.Exp(-d * (z + d / 2)), Offset(low), Offset(high));
        var integral = new DensityIntegral(density, peaks: []);
        return InterpolatedLaw.Of(x => integral.At(Offset(x)), low, high, nameof(deviation));
    }

    public static InterpolatedLaw FromDensity(Func<double, double> density, double low, double high, ReadOnlySpan<double> peaks) =>
        InterpolatedLaw.Of(new DensityIntegral(new(density, low, high), peaks).At, low, high, nameof(density));

    public static InterpolatedLaw FromCdf(Func<double, double> cdf, double low, double high)
    {
        var fitter = new PieceFitter(Checked, NoiseOfCdf, nameof(cdf));
        (Knot first, Knot last) = fitter.Bracket(low, high);
        if (first.Tails.Lower > Slack || last.Tails.Upper > Slack)
        {
            string cause = Invariant($"The CDF runs from {first.Tails.Lower} at x = {first.X} to {last.Tails.Lower} at x = {last.X}.");
            const string Cure = "For a jump at low, leave low out and return 0 below it. To truncate, rescale the CDF.";
            throw new ArgumentException($"{cause} It must run from 0 to 1. {Cure}", nameof(cdf));
        }

        // Beyond the bracket the user's formula may overflow, and has next to nothing left to say.
        return new(x => x < first.X ? Tails.FromLower(0) : x > last.X ? Tails.FromLower(1) : Checked(x), fitter.Cover(first, last));

        Tails Checked(double x)
        {
            double value = cdf(x);
            return value is >= -Slack and <= 1 + Slack
                ? Tails.FromLower(Math.Clamp(value, 0, 1))
                : throw new ArgumentException(
                    Invariant($"The CDF is {value} at x = {x}. Make it lie in [0,1], or give bounds that leave that place out."),
                    nameof(cdf));
        }
    }
}
