using SpecializedQmc;

namespace AsianOption;

[Sobol(AsianCall.Fixings, Randomization = Randomization.LinearScramble)]
sealed partial class Weeks;

enum Average
{
    Arithmetic,
    Geometric,
}

/// <summary>A one-year call on the average of weekly prices, under Black and Scholes.</summary>
[Integrand(Transform = nameof(Bridge))]
sealed partial class AsianCall(Average average)
{
    public const int Fixings = 52;

    private const double Spot = 100;
    private const double Strike = 100;
    private const double Rate = 0.05;
    private const double Volatility = 0.2;
    private const double Drift = Rate - Volatility * Volatility / 2;

    private static readonly double[] Times = [.. Enumerable.Range(1, Fixings).Select(week => (double)week / Fixings)];
    private static readonly BrownianPath Bridge = new(Times, PathConstruction.Bridge);

    /// <summary>The discounted payoff of one path.</summary>
    /// <param name="motion">Brownian motion at each of the times, from the bridge.</param>
    public double Evaluate(ReadOnlySpan<double> motion)
    {
        bool isGeometric = average == Average.Geometric;
        double sum = 0;
        for (int week = 0; week < Fixings; week++)
        {
            double logReturn = Drift * Times[week] + Volatility * motion[week];
            sum += isGeometric ? logReturn : Math.Exp(logReturn);
        }

        double growth = isGeometric ? Math.Exp(sum / Fixings) : sum / Fixings;
        return Math.Exp(-Rate) * Math.Max(Spot * growth - Strike, 0);
    }

    /// <summary>The logarithm of the geometric average is normal, so its call has a Black–Scholes price.</summary>
    public static double GeometricClosedForm()
    {
        double mean = Math.Log(Spot) + Drift * Times.Average();
        double deviation = Volatility * Math.Sqrt(Times.Average(s => Times.Average(t => Math.Min(s, t))));
        double d = (mean - Math.Log(Strike)) / deviation;
        return Math.Exp(-Rate) * (Math.Exp(mean + deviation * deviation / 2) * NormalCdf(d + deviation) - Strike * NormalCdf(d));
    }

    private static double NormalCdf(double x)
    {
        (double low, double high) = (0, 1);
        for (int bit = 0; bit < 53; bit++)
        {
            double middle = (low + high) / 2;
            (low, high) = Normal.InverseCdf(middle) < x ? (middle, high) : (low, middle);
        }

        return low;
    }
}
