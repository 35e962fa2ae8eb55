using SpecializedQmc.Elementary;

namespace SpecializedQmc.Special;

/// <summary>
/// The two parts from which C. Loader builds densities ("Fast and accurate computation of binomial probabilities", 2000).
/// The usual sum of logarithms cancels for a large shape: at 10^5 it would lose six digits.
/// </summary>
internal static class Stirling
{
    /// <summary>From here on the series below is good to the last bit.</summary>
    private const double SeriesFrom = 12;

    /// <summary>Beyond this |v|, the plain formula of <see cref="Deviance"/> loses at most three bits.</summary>
    private const double NearPeak = 1.0 / 3;

    /// <summary>The coefficients of 1/a, 1/a³, and so on.</summary>
    private static ReadOnlySpan<double> Series => [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156];

    /// <summary>δ(a), where Γ(a) = √(2π/a) · (a/e)^a · e^δ(a).</summary>
    public static double Remainder(double a)
    {
        if (a < SeriesFrom)
        {
            // From Γ(a + 1) = a·Γ(a).
            return Remainder(a + 1) + ((a + 0.5) * Portable.LogOfRatio(a + 1, a) - 1);
        }

        double sum = 0;
        for (int k = Series.Length - 1; k >= 0; k--)
        {
            sum = sum / (a * a) + Series[k];
        }

        return sum / a;
    }

    /// <summary>a·(r − 1 − ln r) for r = x / peak: how far the logarithm of r^a·e^(−a·r) lies below its greatest value.</summary>
    /// <param name="a">The shape.</param>
    /// <param name="x">The argument.</param>
    /// <param name="peak">The argument at which the result is 0.</param>
    /// <param name="gap">a·(r − 1), which the caller can compute without cancellation.</param>
    public static double Deviance(double a, double x, double peak, double gap)
    {
        double v = gap / (2 * a + gap);
        if (Math.Abs(v) > NearPeak)
        {
            return gap - a * Portable.LogOfRatio(x, peak);
        }

        // With v = (r − 1) / (r + 1), ln r = 2·(v + v³/3 + v⁵/5 + …), and r − 1 − 2v = (r − 1)·v.
        double sum = 0;
        double power = v;
        for (int exponent = 3; ; exponent += 2)
        {
            power *= v * v;
            double next = sum + power / exponent;
            if (next == sum)
            {
                return gap * v - 2 * a * sum;
            }

            sum = next;
        }
    }
}
