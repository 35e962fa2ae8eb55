using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static SpecializedQmc.Tests.Statistics.KnownModels;
using StudentT = MathNet.Numerics.Distributions.StudentT;

namespace SpecializedQmc.Tests.Statistics;

/// <summary>Controls, functions of means and medians, against their textbook definitions.</summary>
public class DerivedEstimateTests
{
    private const int Replicates = 12;

    private static IReadOnlyList<Estimate> Calls(long points = 256, long seed = 1) =>
        Integrator.IntegrateOutputs(Sobol(4, seed), GeometricCalls(100, 95, 110), points, Replicates);

    [Fact]
    public void Controls_give_the_intercept_of_a_regression_on_the_replicate_means()
    {
        IReadOnlyList<Estimate> calls = Calls();
        double[] exact = [GeometricCall(95), GeometricCall(110)];
        Matrix<double> x = Matrix<double>.Build.Dense(Replicates, 3, (r, k) => k == 0 ? 1 : calls[k].ReplicateMeans[r] - exact[k - 1]);
        Vector<double> y = Vector<double>.Build.DenseOfEnumerable(calls[0].ReplicateMeans);
        Vector<double> fit = x.QR().Solve(y);
        double error = (y - x * fit).L2Norm() * Math.Sqrt(x.TransposeThisAndMultiply(x).Inverse()[0, 0] / (Replicates - 3));

        Estimate controlled = calls[0].WithControls([calls[1], calls[2]], exact);
        Assert.Equal(fit[0], controlled.Mean, 1e-12);
        Assert.Equal(error, controlled.StandardError, 1e-12);
        Assert.Equal(fit[0] + error * StudentT.InvCDF(0, 1, Replicates - 3, 0.975), controlled.ConfidenceInterval().High, 1e-9);
        Assert.Equal(controlled.Mean, controlled.ReplicateMeans.Average(), 1e-12);
        Assert.Equal(1, controlled.ReplicateMeans.Variance() / controlled.Variance, 1e-9);
    }

    [Fact]
    public void The_geometric_Asian_call_sharpens_the_arithmetic_one()
    {
        var both = Integrand.FromPoint(
            (u, payoffs) =>
            {
                double logPrice = 0;
                double[] logPrices = [.. u.ToArray().Select(x => logPrice += 0.1 * Normal.InverseCdf(x))];
                payoffs[0] = 100 * Math.Max(logPrices.Average(Math.Exp) - 1, 0);
                payoffs[1] = 100 * Math.Max(Math.Exp(logPrices.Average()) - 1, 0);
            },
            outputs: 2);
        IReadOnlyList<Estimate> calls = Integrator.IntegrateOutputs(Sobol(4, 1), both, 256, 16);
        Estimate controlled = calls[0].WithControls([calls[1]], [GeometricCall(100)]);
        Assert.True(controlled.StandardError < calls[0].StandardError / 5);
        Assert.Equal(Integrator.IntegrateOutputs(Sobol(4, 2), both, 1 << 17, 4)[0].Mean, controlled.Mean, 3 * controlled.StandardError);
    }

    [Fact]
    public void A_control_that_is_constant_or_repeats_another_changes_nothing()
    {
        var outputs = Integrand.FromPoint(
            (u, values) => ((double[])[Math.Exp(u[0] * u[1]), u[0] * u[1], 3 - 2 * u[0] * u[1], 0.1]).CopyTo(values), outputs: 4);
        IReadOnlyList<Estimate> means = Integrator.IntegrateOutputs(Sobol(2, 1), outputs, 64, Replicates);
        Estimate withOne = means[0].WithControls([means[1]], [0.25]);
        Estimate withAll = means[0].WithControls([means[3], means[1], means[2]], [0.1, 0.25, 2.5]);
        Assert.Equal(withOne.ConfidenceInterval(), withAll.ConfidenceInterval());
        Assert.Equal(0.25, means[1].WithControls([means[1]], [0.25]).Mean, 1e-15);
    }

    [Fact]
    public void A_function_of_means_has_the_error_of_the_jackknife()
    {
        IReadOnlyList<Estimate> calls = Calls();
        double[] leftOut = [.. Enumerable.Range(0, Replicates).Select(r => Without(calls[0], r) / Without(calls[2], r))];
        Estimate ratio = Estimate.Combine(calls, means => means[0] / means[2]);
        Assert.Equal(calls[0].Mean / calls[2].Mean, ratio.Mean);
        Assert.Equal(Math.Sqrt((Replicates - 1) * leftOut.PopulationVariance()), ratio.StandardError, 1e-12);

        // A derived estimate keeps its links to the others, so undoing the ratio gives back the numerator's error.
        Estimate undone = Estimate.Combine([ratio, calls[2]], means => means[0] * means[1]);
        Assert.Equal(1, undone.StandardError / calls[0].StandardError, 0.01);

        static double Without(Estimate estimate, int r) => estimate.ReplicateMeans.Where((_, other) => other != r).Average();
    }

    [Fact]
    public void Estimates_from_other_runs_or_sizes_are_refused()
    {
        IReadOnlyList<Estimate> calls = Calls();
        var sizes = Integrator.IntegrateAtSizes(Sobol(4, 1), GeometricCalls(100), [64, 256], Replicates);
        Assert.All((Estimate[])[Calls()[1], Calls(seed: 2)[1], Calls(points: 64)[1]], other =>
        {
            Assert.Throws<ArgumentException>("estimates", () => Estimate.Combine([calls[0], other], means => means[0]));
            Assert.Throws<ArgumentException>("controls", () => calls[0].WithControls([other], [1]));
        });
        Assert.Contains("256 points, not 64", Assert.Throws<ArgumentException>(() => sizes[0][0].WithControls([sizes[1][0]], [1])).Message);
    }

    [Fact]
    public void Merged_pieces_are_one_run()
    {
        var plan = new IntegrationPlan(256, Replicates);
        IReadOnlyList<Estimate> merged =
            plan.Merge(Enumerable.Range(0, plan.PieceCount).Select(piece => plan.Evaluate(Sobol(4, 1), GeometricCalls(100, 95, 110), piece)));
        Assert.Equal(Estimate.Combine(Calls(), Ratio).ConfidenceInterval(), Estimate.Combine(merged, Ratio).ConfidenceInterval());

        static double Ratio(ReadOnlySpan<double> means) => means[0] / means[1];
    }

    [Fact]
    public void Other_mistakes_are_named()
    {
        IReadOnlyList<Estimate> calls = Calls();
        Assert.Throws<ArgumentException>("exactValues", () => calls[0].WithControls([calls[1]], []));
        Assert.Throws<ArgumentException>("exactValues", () => calls[0].WithControls([calls[1]], [double.NaN]));
        Assert.Throws<ArgumentException>("exactValues", () => calls[0].WithControls([calls[1]], [100 * GeometricCall(95)]));
        Assert.Throws<ArgumentException>("controls", () => calls[0].WithControls([.. Enumerable.Repeat(calls[1], 11)], new double[11]));
        Assert.Throws<ArgumentException>("estimates", () => Estimate.Combine([], means => 0));
        Assert.Throws<NotFiniteNumberException>(() => Estimate.Combine(calls, means => Math.Log(means[0] - calls[0].Mean + 1e-9)));
        Assert.Contains("Use 13 or more", Assert.Throws<ArgumentOutOfRangeException>(() => calls[0].MedianInterval(0.9997)).Message);
    }

    [Theory]
    [InlineData(15)]
    [InlineData(16)]
    public void The_median_is_the_middle_mean_and_its_interval_lies_at_the_binomial_ranks(int replicates)
    {
        Estimate estimate = Integrator.Integrate(Sobol(3, 1), Ishigami, 100, replicates);
        double[] sorted = [.. estimate.ReplicateMeans.Order()];
        Assert.Equal(sorted.Median(), estimate.Median, 1e-15);

        // The fourth from each end enclose the median unless three or fewer means lie on one side of it.
        double level = 1 - 2 * MathNet.Numerics.Distributions.Binomial.CDF(0.5, replicates, 3);
        Assert.Equal(sorted[3], estimate.MedianInterval(level).Low, 1e-9);
        Assert.Equal(sorted[^4], estimate.MedianInterval(level).High, 1e-9);
    }

    [Fact]
    public void Under_linear_scrambling_the_median_beats_the_mean_for_a_smooth_integrand()
    {
        Estimate[] runs = [.. Enumerable.Range(0, 20).Select(seed => Integrator.Integrate(Sobol(1, seed), u => u[0] * Math.Exp(u[0]), 1024, 15))];
        Assert.True(runs.Select(run => Math.Abs(run.Median - 1)).Median() < runs.Select(run => Math.Abs(run.Mean - 1)).Median() / 10);
    }
}
