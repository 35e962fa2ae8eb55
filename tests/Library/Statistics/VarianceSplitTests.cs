using static SpecializedQmc.Tests.Statistics.KnownModels;

namespace SpecializedQmc.Tests.Statistics;

public class VarianceSplitTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void The_covariance_is_that_of_the_pairs_and_the_parts_add_up(double offset)
    {
        const int N = 20;
        const int Replicates = 30;
        SobolSequence sequence = Sobol(3, 1);
        double[][] values = [.. Enumerable.Range(0, Replicates).Select(r => sequence.Replicate(r).Take(0, N).Chunk(3).Select(u => Ishigami(u)).ToArray())];

        // Products of values from different replicates estimate μ² without bias.
        double squaredMean = (from a in values from b in values where a != b select a.Average() * b.Average()).Average();
        double ofPairs = values.Average(row => (row.Sum() * row.Sum() - row.Sum(value => value * value)) / (N * (N - 1)));
        double ofPoints = values.Average(row => row.Average(value => value * value));

        VarianceSplit split = Integrator.SplitVariance(sequence, u => offset + Ishigami(u), N, Replicates);
        Assert.Equal(ofPairs - squaredMean, split.PairCovariance.Mean, 1e-6);
        Assert.Equal(ofPoints - squaredMean, split.PointVariance.Mean, 1e-6);
        Assert.Equal(split.Integral.Variance, (split.PointVariance.Mean + (N - 1) * split.PairCovariance.Mean) / N, 1e-6);
        Assert.Equal(split.PointVariance.Mean / N / split.Integral.Variance, split.Gain.Mean, 1e-5);
        Assert.Equal(Integrator.Integrate(sequence, u => offset + Ishigami(u), N, Replicates).ReplicateMeans, split.Integral.ReplicateMeans);
    }

    [Fact]
    public void A_constant_gains_nothing_and_an_exact_rule_gains_without_bound()
    {
        var outputs = Integrand.FromPoint((u, values) => (values[0], values[1]) = (0.1, u[0] < 0.5 ? 1 : 0), outputs: 2);
        IReadOnlyList<VarianceSplit> splits = Integrator.SplitVarianceOfOutputs(Sobol(1, 1), outputs, 64, 8);
        Assert.Equal((0, 0, 1), (splits[0].PointVariance.Mean, splits[0].PairCovariance.Mean, splits[0].Gain.Mean));
        Assert.Equal((0.25, -0.25 / 63), (splits[1].PointVariance.Mean, splits[1].PairCovariance.Mean));
        Assert.Equal((double.PositiveInfinity, double.PositiveInfinity), splits[1].Gain.ConfidenceInterval());
    }

    [Fact]
    public void A_peak_that_the_first_points_miss_does_not_overflow()
    {
        const double Width = 1.0 / 8192;
        VarianceSplit split = Integrator.SplitVariance(Sobol(1, 1), u => u[0] > 1 - Width ? 1 : 1e-160 * u[0], 3 * 4096, 8);
        Assert.Equal(1, split.PointVariance.Mean / Width, 0.3);
        Assert.InRange(split.PairCovariance.ConfidenceInterval().High, -Width, Width);
    }

    [Fact]
    public void Too_few_points_or_replicates_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("points", () => Integrator.SplitVariance(Sobol(3, 1), Ishigami, 1, 8));
        Assert.Throws<ArgumentOutOfRangeException>("replicates", () => Integrator.SplitVariance(Sobol(3, 1), Ishigami, 8, 2));
    }
}
