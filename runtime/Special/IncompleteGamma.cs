using SpecializedQmc.Elementary;

namespace SpecializedQmc.Special;

/// <summary>
/// The regularized incomplete gamma functions P(a, z) and Q(a, z) at z = x / scale, which are the tails of the gamma
/// distribution. Each is z^a·e^(−z) / Γ(a), divided by a continued fraction.
/// </summary>
internal sealed class IncompleteGamma(double a, double scale)
{
    /// <summary>z^a·e^(−z) / Γ(a) at its peak, z = a.</summary>
    private readonly double _height = Math.Sqrt(a / Math.Tau) * Portable.Exp(-Stirling.Remainder(a));

    public Tails At(double x)
    {
        double z = x / scale;
        if (x <= 0 || double.IsInfinity(z))
        {
            return Tails.FromLower(x <= 0 ? 0 : 1);
        }

        double prefactor = _height * Portable.Exp(-Stirling.Deviance(a, x, a * scale, z - a));

        // The first fraction needs z < a + 1 and the second z > a − 1, and each gives the smaller tail there.
        return z < a + 0.5 ? Tails.FromLower(prefactor / LowerFraction(z)) : Tails.FromUpper(prefactor / UpperFraction(z));
    }

    /// <summary>The fraction of <see cref="IncompleteBeta"/> as b grows with b·x = z. The usual series needs some 9·√a terms.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double LowerFraction(double z)
    {
        double lambda = a - z;
        var fraction = new ContinuedFraction(a * (lambda + 1) / (a + 1));
        for (double m = 1; ; m++)
        {
            double step = z / (a + 2 * m - 1);
            double numerator = (a + m - 1) * m * step * step;
            double denominator = m + m * step + (a + m) * (lambda + 1 + 2 * m) / (a + 2 * m + 1);
            if (!fraction.Extend(numerator, denominator))
            {
                return fraction.Value;
            }
        }
    }

    /// <summary>Legendre's fraction, whose term m has the numerator m(a − m) and the denominator z − a + 1 + 2m.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double UpperFraction(double z)
    {
        double first = z - a + 1;
        var fraction = new ContinuedFraction(first);
        for (double m = 1; ; m++)
        {
            if (!fraction.Extend(m * (a - m), first + 2 * m))
            {
                return fraction.Value;
            }
        }
    }
}
