using static SpecializedQmc.Tests.Statistics.KnownModels;

namespace SpecializedQmc.Tests.Statistics;

public class QuantileTests
{
    public static TheoryData<string> Shapes => [.. Losses.Keys];

    private static Dictionary<string, Func<ReadOnlySpan<double>, double>> Losses => new()
    {
        ["smooth"] = SumOfNormals,
        ["large mean"] = u => 1e9 + u[0] * u[1],
        ["few values"] = u => Math.Floor(5 * u[0] * u[1]),
        ["mostly 0"] = u => Math.Max(u[0] + u[1] - 1.5, 0),
        ["constant"] = u => -2.5,
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void They_are_those_of_all_values_sorted_together(string shape)
    {
        const int Points = 5000;
        const int Replicates = 6;
        SobolSequence sequence = Sobol(2, 1);
        double[] sorted = [.. Enumerable.Range(0, Replicates)
            .SelectMany(r => sequence.Replicate(r).Take(0, Points).Chunk(2))
            .Select(point => Losses[shape](point))
            .Order()];

        double[] probabilities = [0.0001, 0.07, 0.5, 0.9, 0.99, 0.9999];
        var tails = Integrator.QuantilesAndShortfalls(sequence, Integrand.FromPoint(Losses[shape]), probabilities, Points, Replicates);
        Assert.All(probabilities, (probability, k) =>
        {
            int below = (int)Math.Round(probability * sorted.Length);
            double quantile = sorted[below - 1];
            Assert.Equal(quantile, tails[k].Quantile.Mean);
            Assert.Equal(quantile + sorted[below..].Average(value => value - quantile), tails[k].ExpectedShortfall.Mean, 1e-12 * (1 + Math.Abs(quantile)));
            Assert.InRange(quantile, tails[k].Quantile.ConfidenceInterval().Low, tails[k].Quantile.ConfidenceInterval().High);
        });
        Assert.Equal(tails[4].Quantile.ToString(), Integrator.Quantile(sequence, Losses[shape], 0.99, Points, Replicates).ToString());
        Assert.Equal(tails[4].ExpectedShortfall.Mean, Integrator.ExpectedShortfall(sequence, Losses[shape], 0.99, Points, Replicates).Mean);
    }

    [Fact]
    public void A_sample_that_misleads_only_costs_more_passes()
    {
        // One thread takes the points in order, so each value is its index. The first points of a replicate are then its least.
        int index = 0;
        Estimate median = Integrator.Quantile(Sobol(1, 1), u => index++ % 50_000, 0.5, 50_000, 2, new() { Threads = 1 });
        Assert.Equal(24_999, median.Mean);
    }

    [Fact]
    public void Pooling_removes_the_bias_of_small_replicates()
    {
        // A replicate's own quantile would be its largest of 16 values, about 1.9 on average.
        Estimate quantile = Integrator.Quantile(Sobol(2, 1), SumOfNormals, 0.99, points: 16, replicates: 4000);
        Assert.Equal(Z99, quantile.Mean, 0.04);
    }

    [Fact]
    public void A_quantile_on_which_all_replicates_agree_keeps_its_error_when_combined()
    {
        Estimate median = Integrator.Quantile(Sobol(1, 1), u => u[0] < 0.5 ? 0 : 1, 0.5, 1024, 16);
        Assert.Equal((0, 1), median.ConfidenceInterval());
        Assert.Equal(2 * median.StandardError, Estimate.Combine([median], means => 2 * means[0]).StandardError, 1e-12);
    }

    [Fact]
    public void The_interval_of_a_discrete_loss_ends_at_values_that_occur() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        (double low, double high) = Integrator.Quantile(Sobol(1, seed), u => u[0] < 0.99 ? 0 : 7, 0.99, 1024, 16).ConfidenceInterval();
        Assert.True(low is 0 or 7 && high is 0 or 7);
    });

    [Fact]
    public void An_interval_is_open_where_too_few_values_lie_beyond()
    {
        (double low, double high) = Integrator.Quantile(new MonteCarloSequence(1, 1), SumOfNormals, 0.999, 256, 4).ConfidenceInterval();
        Assert.InRange(low, 2, 4);
        Assert.Equal(double.PositiveInfinity, high);
    }

    [Fact]
    public void What_cannot_be_done_is_refused_before_any_evaluation()
    {
        Func<ReadOnlySpan<double>, double> never = _ => throw new InvalidOperationException();
        SobolSequence sobol = Sobol(1, 1);
        string tooMany = Assert.Throws<ArgumentOutOfRangeException>("points", () => Integrator.Quantile(sobol, never, 0.5, 1L << 40, 16)).Message;
        Assert.Contains("at most 16777216 points", tooMany);
        Assert.All((double[])[0, 1, 99, double.NaN, 0.99999], probability =>
            Assert.Throws<ArgumentOutOfRangeException>(nameof(probability), () => Integrator.Quantile(sobol, never, probability, 1024, 16)));
        Assert.Throws<ArgumentException>("integrand", () => Integrator.Quantile(sobol, GeometricCalls(1, 2), 0.5, 16, 16));
        Assert.Throws<ArgumentException>("sequence", () => Integrator.Quantile(new SobolSequence(1), never, 0.5, 16, 16));
    }
}
