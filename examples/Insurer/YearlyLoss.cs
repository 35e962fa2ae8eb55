using SpecializedQmc;

namespace Insurer;

/// <summary>What a property insurer pays in one year, in millions, after reinsurance. The figures are made up.</summary>
[Integrand]
sealed partial class YearlyLoss
{
    public const int Inputs = 6;

    /// <summary>The reinsurer pays what a storm costs beyond this, up to <see cref="Cover"/>.</summary>
    private const double Retention = 30;
    private const double Cover = 40;

    /// <summary>The factor by which inflation raises every cost.</summary>
    private readonly Distribution _prices = Distribution.TruncatedNormal(mean: 1.03, deviation: 0.04, low: 1, high: 1.3);

    private readonly Distribution _smallClaims = Distribution.Gamma(shape: 60, scale: 1);
    private readonly Distribution _fires = Distribution.Poisson(mean: 4);
    private readonly Distribution _costOfFire = Distribution.LogNormal(mu: 1, sigma: 0.4);
    private readonly Distribution _storm = Distribution.Weibull(shape: 0.7, scale: 9);
    private readonly Distribution _unpaidByReinsurer = Distribution.Beta(a: 0.5, b: 9.5);

    /// <summary>The name of each coordinate.</summary>
    public static string[] InputNames => ["Storm", "Small claims", "Number of fires", "Cost of a fire", "Prices", "Reinsurer's default"];

    public double Evaluate(ReadOnlySpan<double> u)
    {
        double storm = _storm.InverseCdf(u[0]);
        double smallClaims = _smallClaims.InverseCdf(u[1]);

        // All fires of a year share one cost, so that the model has few inputs.
        double fires = _fires.InverseCdf(u[2]) * _costOfFire.InverseCdf(u[3]);
        double prices = _prices.InverseCdf(u[4]);

        double owedByReinsurer = Math.Clamp(prices * storm - Retention, 0, Cover);
        double recovered = owedByReinsurer * (1 - _unpaidByReinsurer.InverseCdf(u[5]));
        return prices * (storm + smallClaims + fires) - recovered;
    }
}
