#if !RELEASE_1_0
namespace SpecializedQmc.Bench;

// Simulations as a user would write them. Each takes 52 coordinates.

/// <summary>A call on the average of weekly prices.</summary>
[Integrand]
internal sealed partial class AsianCall(double spot, double strike, double drift, double volatility)
{
    public double Evaluate(ReadOnlySpan<double> u)
    {
        double price = spot;
        double sum = 0;
        for (int j = 0; j < u.Length; j++)
        {
            price *= Math.Exp(drift + volatility * Normal.InverseCdf(u[j]));
            sum += price;
        }

        return Math.Max(sum / u.Length - strike, 0);
    }
}

/// <summary>The same call from a Brownian bridge, as it would be priced to a given error.</summary>
[Integrand(Transform = nameof(_bridge))]
internal sealed partial class WeeklyAsianCall
{
    private const int Fixings = 52;
    private const double Spot = 100;
    private const double Strike = 100;
    private const double Rate = 0.05;
    private const double Volatility = 0.2;
    private const double WeeklyDrift = (Rate - Volatility * Volatility / 2) / Fixings;

    private readonly BrownianPath _bridge = new([.. Enumerable.Range(1, Fixings).Select(week => (double)week / Fixings)], PathConstruction.Bridge);

    public static double Evaluate(ReadOnlySpan<double> motion)
    {
        double sum = 0;
        for (int week = 1; week <= Fixings; week++)
        {
            sum += Math.Exp(WeeklyDrift * week + Volatility * motion[week - 1]);
        }

        return Math.Exp(-Rate) * Math.Max(Spot * sum / Fixings - Strike, 0);
    }
}

/// <summary>An up-and-out call under Heston's model, by Euler steps with the variance cut off at 0.</summary>
[Integrand]
internal sealed partial class HestonBarrier(double spot, double strike, double barrier)
{
    private const double Rate = 0.05;
    private const double Reversion = 1.5;
    private const double LongVariance = 0.04;
    private const double VolatilityOfVariance = 0.3;
    private const double Correlation = -0.7;

    public double Evaluate(ReadOnlySpan<double> u)
    {
        double step = 2.0 / u.Length;
        double apart = Math.Sqrt(1 - Correlation * Correlation);
        double price = spot;
        double variance = LongVariance;
        for (int j = 0; j < u.Length; j += 2)
        {
            double first = Normal.InverseCdf(u[j]);
            double second = Correlation * first + apart * Normal.InverseCdf(u[j + 1]);
            double positive = Math.Max(variance, 0);
            double deviation = Math.Sqrt(positive * step);
            price *= Math.Exp((Rate - positive / 2) * step + deviation * first);
            variance += Reversion * (LongVariance - positive) * step + VolatilityOfVariance * deviation * second;
            if (price >= barrier)
            {
                return 0;
            }
        }

        return Math.Max(price - strike, 0);
    }
}

/// <summary>The paper's h0.</summary>
[Integrand]
internal sealed partial class SumOfExponentials
{
    public static double Evaluate(ReadOnlySpan<double> u)
    {
        double sum = 0;
        foreach (double x in u)
        {
            sum += Math.Exp(x) - Math.E + 1;
        }

        return sum;
    }
}

/// <summary>The paper's g2.</summary>
[Integrand]
internal sealed partial class ProductOfLines(double slope)
{
    public double Evaluate(ReadOnlySpan<double> u)
    {
        double product = 1;
        foreach (double x in u)
        {
            product *= 1 + slope * (x - 0.5);
        }

        return product;
    }
}

/// <summary>The discounted coupons of a bond whose rating moves by a table of transitions, until it defaults.</summary>
[Integrand]
internal sealed partial class RatingMigration
{
    private const int Defaulted = 7;

    private readonly double[] _upgrade = [0, 0.03, 0.05, 0.08, 0.1, 0.12, 0.15];
    private readonly double[] _downgrade = [0.08, 0.1, 0.1, 0.12, 0.14, 0.16, 0.2];
    private readonly double[] _coupon = [1, 1.1, 1.3, 1.6, 2.2, 3.1, 4.5];

    public double Evaluate(ReadOnlySpan<double> u)
    {
        int rating = 2;
        double value = 0;
        double discount = 1;
        foreach (double x in u)
        {
            if (x < _upgrade[rating])
            {
                rating--;
            }
            else if (x > 1 - _downgrade[rating])
            {
                rating++;
            }

            if (rating == Defaulted)
            {
                return value + 40 * discount;
            }

            discount *= 0.99;
            value += discount * _coupon[rating];
        }

        return value + 100 * discount;
    }
}

/// <summary>Whether an insurer is ruined by 26 claims, which have exponential gaps and Pareto sizes, with a layer reinsured.</summary>
[Integrand]
internal sealed partial class Ruin(double capital, double premium, double retention)
{
    public double Evaluate(ReadOnlySpan<double> u)
    {
        double surplus = capital;
        for (int j = 0; j < u.Length; j += 2)
        {
            double claim = Math.Pow(1 - u[j + 1], -1 / 2.5);
            surplus += premium * -Math.Log(1 - u[j]) - Retained(claim);
            if (surplus < 0)
            {
                return 1;
            }
        }

        return 0;
    }

    private double Retained(double claim) => claim <= retention ? claim : retention + 0.1 * (claim - retention);
}

/// <summary>A note that is called early, under a volatility that is interpolated in a table.</summary>
[Integrand(Normals = true)]
internal sealed partial class Autocallable
{
    private readonly double[] _volatilities = [.. Enumerable.Range(0, 41).Select(knot => 0.15 + 0.2 * Math.Exp(-knot / 10.0))];

    public double Evaluate(ReadOnlySpan<double> z)
    {
        double step = 1.0 / z.Length;
        double level = 1;
        bool isKnockedIn = false;
        for (int week = 1; week <= z.Length; week++)
        {
            double volatility = Volatility(level);
            level *= Math.Exp((0.03 - volatility * volatility / 2) * step + volatility * Math.Sqrt(step) * z[week - 1]);
            isKnockedIn |= level < 0.7;
            if (week % 13 == 0 && level >= 1.05)
            {
                return 1 + 0.08 * week * step;
            }
        }

        return isKnockedIn ? Math.Min(level, 1) : 1;
    }

    private double Volatility(double level)
    {
        double place = Math.Min(level * 20, 39.5);
        int knot = (int)place;
        return _volatilities[knot] + (place - knot) * (_volatilities[knot + 1] - _volatilities[knot]);
    }
}

/// <summary>The loss of a tranche of 51 loans whose ratings move with one common factor, until the tranche is used up.</summary>
[Integrand]
internal sealed partial class CreditTranche(double attachment, double detachment)
{
    private const double CommonWeight = 0.6;
    private const double OwnWeight = 0.8;

    private readonly double[] _lossByNotches = [0, 0.01, 0.03, 0.08, 0.2, 0.45, 0.6];

    public double Evaluate(ReadOnlySpan<double> u)
    {
        double common = CommonWeight * Normal.InverseCdf(u[0]);
        double loss = 0;
        for (int loan = 1; loan < u.Length; loan++)
        {
            double health = common + OwnWeight * Normal.InverseCdf(u[loan]);
            if (health < 0)
            {
                int notches = Math.Min((int)(-2.5 * health), _lossByNotches.Length - 1);
                loss += _lossByNotches[notches];
            }

            if (loss >= detachment)
            {
                return detachment - attachment;
            }
        }

        return Math.Max(loss - attachment, 0);
    }
}

/// <summary>A hard case for lanes: nearly all of its time goes to functions that have no vector form.</summary>
[Integrand]
internal sealed partial class MostlyUnknown
{
    public static double Evaluate(ReadOnlySpan<double> u)
    {
        double sum = 0;
        foreach (double x in u)
        {
            sum += x < 0.5 ? Math.Atan(x) : Math.Log10(x);
        }

        return sum;
    }
}

/// <summary>Another hard case: a loop whose length has a heavy tail, so that most lanes wait for one.</summary>
[Integrand]
internal sealed partial class RareLongLoop
{
    public static double Evaluate(ReadOnlySpan<double> u)
    {
        int steps = u[0] < 0.02 ? 2000 : 1;
        int state = (int)(u[1] * 1000);
        for (int step = 0; step < steps; step++)
        {
            state = (state * 31 + step) % 1009;
        }

        return state;
    }
}
#endif
