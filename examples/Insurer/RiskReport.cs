using SpecializedQmc;

namespace Insurer;

/// <summary>Two dimensions for each input, as the indices need. The other estimates read the first half.</summary>
[Sobol(2 * YearlyLoss.Inputs, Randomization = Randomization.LinearScramble)]
sealed partial class Years;

/// <summary>The loss that is passed once in so many years on average, and the mean loss in such years.</summary>
sealed record RareYear(double Period, Estimate ValueAtRisk, Estimate Shortfall);

sealed record RiskReport(VarianceSplit Mean, RareYear[] RareYears, SensitivityIndices Indices)
{
    private const int Points = 1 << 14;
    private const int Replicates = 32;

    private static readonly double[] Periods = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];

    public static RiskReport Compute(long seed)
    {
        var years = new Years(seed);
        var loss = new YearlyLoss();
        double[] probabilities = [.. Periods.Select(period => 1 - 1 / period)];
        var tails = Integrator.QuantilesAndShortfalls(years, loss, probabilities, Points, Replicates);
        return new(
            Integrator.SplitVariance(years, loss, Points, Replicates),
            [.. Periods.Zip(tails, (period, tail) => new RareYear(period, tail.Quantile, tail.ExpectedShortfall))],
            Sensitivity.Analyze(years, loss, Points, Replicates));
    }
}
