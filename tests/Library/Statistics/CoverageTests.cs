using static SpecializedQmc.Tests.Statistics.KnownModels;

namespace SpecializedQmc.Tests.Statistics;

/// <summary>Each kind of 95 % interval covers a closed-form truth for 92 to 98 % of seeds.</summary>
public class CoverageTests
{
    /// <summary>A true 95 % then shows as 95 ± 0.7.</summary>
    private const int Seeds = 1000;

    private static readonly RunOptions OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(Randomization.LinearScramble)]
    [InlineData(Randomization.NestedScramble)]
    public void Of_Ishigamis_indices(Randomization randomization) => AssertCovers(
        [.. OfIshigami.First, .. OfIshigami.Total, 3.5, OfIshigami.Variance],
        seed =>
        {
            SensitivityIndices indices = Sensitivity.Analyze(Sobol(6, seed, randomization), Ishigami, 64, 16, OneThread);
            return Intervals([.. indices.First, .. indices.Total, indices.Mean, indices.Variance]);
        });

    [Fact]
    public void Of_the_g_functions_indices() => AssertCovers([.. OfG.First, .. OfG.Total], seed =>
    {
        SensitivityIndices indices = Sensitivity.Analyze(Sobol(8, seed), G, 64, 16, OneThread);
        return Intervals([.. indices.First, .. indices.Total]);
    });

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(4, 256)]
    public void Of_a_normal_quantile_and_its_shortfall(int dimensions, int points) => AssertCovers([Z99, Shortfall99], seed =>
    {
        (Estimate quantile, Estimate shortfall) =
            Integrator.QuantilesAndShortfalls(Sobol(dimensions, seed), Integrand.FromPoint(SumOfNormals), [0.99], points, 16, OneThread)[0];
        return Intervals([quantile, shortfall]);
    });

    /// <summary>With eight replicates, an interval that ignored the fit of two controls would cover about 85 %.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    public void Of_a_controlled_price_a_ratio_and_a_median(int replicates)
    {
        (double price, double low, double high) = (GeometricCall(100), GeometricCall(95), GeometricCall(110));
        AssertCovers([price, price, price / low, price], seed =>
        {
            IReadOnlyList<Estimate> calls = Integrator.IntegrateOutputs(Sobol(4, seed), GeometricCalls(100, 95, 110), 128, replicates, OneThread);
            Estimate[] derived =
            [
                calls[0].WithControls([calls[1]], [low]),
                calls[0].WithControls([calls[1], calls[2]], [low, high]),
                Estimate.Combine(calls, means => means[0] / means[1]),
            ];
            return [.. Intervals(derived), calls[0].MedianInterval()];
        });
    }

    /// <summary>Scrambled points in one dimension are one in each of n cells, so for f(u) = u the gain is n².</summary>
    [Theory]
    [InlineData(16)]
    [InlineData(64)]
    public void Of_the_split_of_the_variance(int replicates)
    {
        const double N = 32;
        const double PointVariance = 1 / 12.0;
        AssertCovers([N * N, PointVariance * (1 / (N * N) - 1) / (N - 1), PointVariance], seed =>
        {
            QmcSequence sequence = Sobol(1, seed, Randomization.NestedScramble);
            VarianceSplit split = Integrator.SplitVariance(sequence, u => u[0], (long)N, replicates, OneThread);
            return Intervals([split.Gain, split.PairCovariance, split.PointVariance]);
        });
    }

    [Fact]
    public void Of_the_split_for_independent_points() => AssertCovers([1, 0, 1], seed =>
    {
        VarianceSplit split = Integrator.SplitVariance(new MonteCarloSequence(1, seed), SumOfNormals, 32, 32, OneThread);
        return Intervals([split.Gain, split.PairCovariance, split.PointVariance]);
    });

    private static (double Low, double High)[] Intervals(Estimate[] estimates) => [.. estimates.Select(each => each.ConfidenceInterval())];

    private static void AssertCovers(double[] truths, Func<int, (double Low, double High)[]> intervalsOfSeed)
    {
        (double Low, double High)[][] runs = [.. Enumerable.Range(0, Seeds).Select(intervalsOfSeed)];
        Assert.All(truths, (truth, k) => Assert.InRange(runs.Average(run => run[k].Low <= truth && truth <= run[k].High ? 1 : 0), 0.92, 0.98));
    }
}
