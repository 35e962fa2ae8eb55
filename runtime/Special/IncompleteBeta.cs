using SpecializedQmc.Elementary;

namespace SpecializedQmc.Special;

/// <summary>
/// The regularized incomplete beta function I_x(a, b), which is the CDF of the beta distribution:
/// x^a·(1 − x)^b / B(a, b), divided by a continued fraction.
/// </summary>
internal sealed class IncompleteBeta(double a, double b)
{
    /// <summary>x^a·(1 − x)^b / B(a, b) at its peak, x = a / (a + b).</summary>
    private readonly double _height = Math.Sqrt(a * b / (a + b) / Math.Tau)
        * Portable.Exp(Stirling.Remainder(a + b) - Stirling.Remainder(a) - Stirling.Remainder(b));

    /// <param name="x">The argument.</param>
    /// <param name="y">1 − x, which the caller may know to more digits.</param>
    public Tails At(double x, double y)
    {
        if (x <= 0 || y <= 0)
        {
            return Tails.FromLower(x <= 0 ? 0 : 1);
        }

        // λ = a − (a + b)·x, which is (a + b) times the distance from x up to the mean.
        double lambda = a * y - b * x;
        double deviance = Stirling.Deviance(a, x, a / (a + b), -lambda) + Stirling.Deviance(b, y, b / (a + b), lambda);
        double prefactor = _height * Portable.Exp(-deviance);

        // The fraction converges quickly for x < (a + 1) / (a + b + 2). Elsewhere, I_x(a, b) = 1 − I_y(b, a).
        return lambda + y > x
            ? Tails.FromLower(prefactor / Fraction(a, b, x, lambda))
            : Tails.FromUpper(prefactor / Fraction(b, a, y, -lambda));
    }

    /// <summary>
    /// The form of DiDonato and Morris ("Algorithm 708", 1992), in which λ stands for the terms that would cancel. With
    /// s = x / (a + 2m − 1), term m has the numerator (a + m − 1)(a + b + m − 1)·m(b − m)·s², and the denominator
    /// m + m(b − m)·s + (a + m)(λ + 1 + m(2 − x)) / (a + 2m + 1).
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static double Fraction(double a, double b, double x, double lambda)
    {
        var fraction = new ContinuedFraction(a * (lambda + 1) / (a + 1));
        for (double m = 1; ; m++)
        {
            double step = x / (a + 2 * m - 1);
            double even = m * (b - m) * step;
            double numerator = (a + m - 1) * (a + b + m - 1) * step * even;
            double denominator = m + even + (a + m) * (lambda + 1 + m * (2 - x)) / (a + 2 * m + 1);
            if (!fraction.Extend(numerator, denominator))
            {
                return fraction.Value;
            }
        }
    }
}
