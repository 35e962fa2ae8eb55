using SpecializedQmc;

namespace Insurer;

/// <summary>Two dimensions for each input, as the indices need. The other estimates read the first half.</summary>
[Sobol(2 * YearlyLoss.Inputs, Randomization = Randomization.LinearScramble)]
sealed partial class RiskPoints;

/// <summary>The loss that is passed once in so many years on average, and the mean loss in such years.</summary>
sealed record RareYear(double Period, Estimate ValueAtRisk, Estimate Shortfall);

sealed record RiskReport(VarianceSplit Split, RareYear[] RareYears, SensitivityIndices Indices)
{
    private const int Points = 1 << 14;
    private const int Replicates = 32;

    private static readonly double[] Periods = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];

    public static RiskReport Compute(long seed)
    {
        var points = new RiskPoints(seed);
        var loss = new YearlyLoss();
        double[] probabilities = [.. Periods.Select(period => 1 - 1 / period)];
        var tails = Integrator.QuantilesAndShortfalls(points, loss, probabilities, Points, Replicates);
        RareYear[] rareYears = [.. Periods.Zip(tails, (period, tail) => new RareYear(period, tail.Quantile, tail.ExpectedShortfall))];
        VarianceSplit split = Integrator.SplitVariance(points, loss, Points, Replicates);
        SensitivityIndices indices = Sensitivity.Analyze(points, loss, Points, Replicates);
        return new(split, rareYears, indices);
    }
}
