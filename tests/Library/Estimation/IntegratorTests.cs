using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SpecializedQmc.Tests.Estimation;

public class IntegratorTests
{
    private static readonly QmcSequence Sequence = new HaltonSequence(3, randomization: Randomization.DigitalShift, seed: 11);
    private static readonly Integrand Product = Integrand.FromPoint(x => x[0] * x[2]);

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Replicate_means_are_the_exact_means_rounded_even_under_cancellation()
    {
        // Whole numbers, so that big integers can judge the sum. A plain sum of doubles loses the small ones.
        static double F(ReadOnlySpan<double> x) => x[1] < 0.5 ? Math.Floor(x[2] * 100) : Math.ScaleB(x[0] < 0.5 ? 1 : -1, 55);
        Estimate estimate = Integrator.Integrate(Sequence, F, 20_011, 3);
        Assert.Equal(
            Enumerable.Range(0, 3).Select(r => (double)(decimal)Sequence.Replicate(r).Take(0, 20_011).Chunk(3).Aggregate(BigInteger.Zero, (sum, x) => sum + new BigInteger(F(x))) / 20_011),
            estimate.ReplicateMeans,
            (a, b) => Math.Abs(a - b) <= 3e-16 * Math.Abs(a));
    }

    [Fact]
    public void Statistics_and_the_t_interval_agree_with_mathnet() => Assert.All([2, 3, 4, 25, 1000], replicates =>
    {
        Estimate estimate = Integrator.Integrate(Sequence, x => x[0] * x[2], 10, replicates);
        Assert.Equal(estimate.ReplicateMeans.Mean(), estimate.Mean, 1e-15);
        Assert.Equal(1, estimate.ReplicateMeans.Variance() / estimate.Variance, 1e-12);
        Assert.Equal(1, Math.Sqrt(estimate.Variance / replicates) / estimate.StandardError, 1e-12);
        Assert.Equal(estimate.Variance * (replicates - 1) / replicates + Math.Pow(estimate.Mean - 0.25, 2), estimate.MeanSquaredError(0.25), 1e-15);
        Assert.All([0.5, 0.95, 0.9999], level =>
            Assert.Equal((1 + level) / 2, StudentT.CDF(0, 1, replicates - 1, (estimate.ConfidenceInterval(level).High - estimate.Mean) / estimate.StandardError), 1e-11));
    });

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Every_form_thread_count_and_list_of_sizes_gives_the_same_bits()
    {
        long[] sizes = [1, 7, 4096, 4097, 10_000, 33_333];
        double[][] expected = [.. sizes.Select(n => Integrator.Integrate(Sequence, x => x[0] * x[2], n, 3, new() { Threads = 1 }).ReplicateMeans.ToArray())];
        Integrand[] forms =
        [
            Product,
            Integrand.FromStruct(default(ProductFunction)),
            Integrand.FromPoint((x, values) => (values[0], values[1]) = (x[1], x[0] * x[2]), outputs: 2),
            Integrand.FromBlock(
                (block, values) =>
                {
                    block[1].CopyTo(values);
                    for (int i = 0; i < block.Count; i++)
                    {
                        values[block.Count + i] = block[0][i] * block[2][i];
                    }
                },
                outputs: 2),
        ];
        Assert.All(forms, form => Assert.All([1, 2, 7], threads =>
            Assert.Equal(expected, Integrator.IntegrateAtSizes(Sequence, form, sizes, 3, new() { Threads = threads }).Select(outputs => outputs[^1].ReplicateMeans.ToArray()))));
    }

    [Theory]
    [InlineData("Sobol", Randomization.NestedScramble)]
    [InlineData("Halton", Randomization.LinearScramble)]
    [InlineData("Faure", Randomization.DigitPermutation)]
    [InlineData("MonteCarlo", Randomization.None)]
    public void Intervals_cover_the_truth_as_often_as_they_say(string family, Randomization randomization)
    {
        double exact = Math.Pow(Math.E - 1, 3);
        int covered = Enumerable.Range(0, 1000).Select(seed => Integrator.Integrate(new Setup(family, 3, randomization).Generic(seed), x => Math.Exp(x[0] + x[1] + x[2]), 100, 12, new() { Threads = 1 }).ConfidenceInterval())
            .Count(interval => interval.Low < exact && exact < interval.High);
        Assert.InRange(covered, 925, 975);
    }

    [Fact]
    public void The_standard_error_is_that_of_replicates_not_of_points() =>
        Assert.InRange(Integrator.Integrate(new SobolSequence(1, randomization: Randomization.NestedScramble, seed: 0), x => x[0], 1024, 8).StandardError, 1.2e-6, 6e-6);

    [Fact]
    public void The_adaptive_form_extends_the_same_replicates_and_says_why_it_stopped()
    {
        var faure = new FaureSequence(3, digitBase: 5, randomization: Randomization.NestedScramble, seed: 1);
        long calls = 0;
        var counted = Integrand.FromPoint(x => x[0] * x[2] + 0 * Interlocked.Increment(ref calls));
        AdaptiveResult result = Integrator.IntegrateToTolerance(faure, counted, absolute: 2e-7, replicates: 8);
        Estimate estimate = result.Estimates[0];
        Assert.Equal((StopReason.AbsoluteTolerance, estimate.Points * 8, 0), (result.StopReason, calls, estimate.Points % 3125));
        Assert.InRange(estimate.ConfidenceInterval().High - estimate.Mean, 0, 2e-7);
        Assert.Equal(Integrator.Integrate(faure, Product, estimate.Points, 8).ReplicateMeans, estimate.ReplicateMeans);

        Assert.Equal(StopReason.RelativeTolerance, Integrator.IntegrateToTolerance(faure, Product, absolute: 1e-30, relative: 1e-4).StopReason);
        AdaptiveResult spent = Integrator.IntegrateToTolerance(faure, Product, relative: 1e-15, maxPoints: 10_000);
        Assert.Equal((StopReason.BudgetExhausted, 9375), (spent.StopReason, spent.Estimates[0].Points));
        Assert.True(Integrator.IntegrateToTolerance(faure, Integrand.FromPoint(x => x[0] < 2e-5 ? 1 : 0), relative: 0.5).Estimates[0].Mean > 0);
    }

    [Fact]
    public void Bad_arguments_say_what_to_do()
    {
        Assert.Contains("no randomization", Assert.Throws<ArgumentException>(() => Integrator.Integrate(new HaltonSequence(2), x => x[0], 10, 5)).Message);
        Assert.Contains("at least two", Assert.Throws<ArgumentOutOfRangeException>(() => Integrator.Integrate(Sequence, x => x[0], 10, 1)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Integrator.Integrate(Sequence, x => x[0], 10, int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>(() => Integrator.Integrate(Sequence, x => x[0], 0, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Integrator.Integrate(Sequence, x => x[0], long.MaxValue, 2));
        Assert.Throws<ArgumentException>(() => Integrator.Integrate(Sequence, Integrand.FromBlock((_, _) => { }, outputs: 2), 10, 2));
        Assert.Throws<ArgumentException>(() => Integrator.IntegrateAtSizes(Sequence, Product, [5, 5], 2));
        Assert.Throws<ArgumentException>(() => Integrator.IntegrateToTolerance(Sequence, Product));
        Assert.Throws<ArgumentOutOfRangeException>(() => Integrator.Integrate(Sequence, x => x[0], 10, 2).ConfidenceInterval(95));
        Assert.Throws<ArgumentOutOfRangeException>(() => new RunOptions { Threads = 0 });
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_failing_integrand_stops_the_run(double bad)
    {
        double[] marks = [Sequence.Replicate(2).GetCoordinate(54_321, 0), Sequence.Replicate(3).GetCoordinate(0, 0)];
        Assert.Contains("replicate 2, index 54321", Assert.Throws<NotFiniteNumberException>(() => Integrator.Integrate(Sequence, x => marks.Contains(x[0]) ? bad : 1, 60_000, 5)).Message);
        Assert.Throws<NotFiniteNumberException>(() => Integrator.IntegrateOutputs(Sequence, Integrand.FromBlock((_, _) => { }), 10, 2));
        Assert.Throws<OverflowException>(() => Integrator.Integrate(Sequence, _ => double.MaxValue, 100, 2));
        var own = new TimeoutException();
        Assert.Same(own, Assert.Throws<TimeoutException>(() => Integrator.Integrate(Sequence, _ => throw own, 60_000, 5)));
    }

    [Fact]
    public void A_run_reports_progress_can_be_cancelled_and_needs_no_more_memory_for_more_points()
    {
        var progress = new ProgressLog();
        Integrator.IntegrateOutputs(Sequence, Product, 10_000, 8, new() { Progress = progress });
        progress.AssertRoseToOne();
        Assert.ThrowsAny<OperationCanceledException>(() => Integrator.IntegrateOutputs(Sequence, Product, 1L << 28, 2, ProgressLog.CancellingAtFirstReport()));
        Assert.InRange(Memory(3_000_000), 0, Memory(30_000) + 20_000);

        static long Memory(long n) => Checks.AllocatedEveryTime(() => Integrator.IntegrateOutputs(Sequence, Product, n, 2, new() { Threads = 1 }));
    }

    private readonly struct ProductFunction : IPointFunction
    {
        public double Evaluate(ReadOnlySpan<double> x) => x[0] * x[2];
    }
}
