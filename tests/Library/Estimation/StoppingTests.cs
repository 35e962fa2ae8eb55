namespace SpecializedQmc.Tests.Estimation;

public class StoppingTests
{
    private static readonly Integrand RareSum =
        Integrand.FromPoint(x => Normal.InverseCdf(x[0]) + Normal.InverseCdf(x[1]) > 4.9 * Math.Sqrt(2) ? 1 : 0);

    private static readonly Integrand NarrowPeak = Integrand.FromPoint(x =>
    {
        (double a, double b, double c) = (200 * x[0] - 100, 200 * x[1] - 100, 200 * x[2] - 100);
        double square = a * a + b * b + c * c;
        return square > 700 ? 0 : 200.0 * 200 * 200 * square * Math.Pow(Math.PI, -1.5) * Math.Exp(-square);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rare_event_on_top_of_a_constant_is_found_even_under_rounding_noise(bool noisy)
    {
        var integrand = Integrand.FromPoint(x =>
            (noisy ? (0.11f + (float)x[0]) - (float)x[0] : 0.11) + (x[0] < 0.003125 && x[1] < 0.003125 ? 102_400 : 0));
        AdaptiveResult result = Integrator.IntegrateToTolerance(Sobol(2), integrand, absolute: 0.05, replicates: 20);
        Assert.Equal(1.11, result.Estimates[0].Mean, 0.1);
    }

    [Fact]
    public void Zero_with_no_error_meets_neither_a_relative_tolerance_nor_a_fine_absolute_one() => Assert.All(Enumerable.Range(0, 8), seed =>
    {
        Assert.Equal(StopReason.BudgetExhausted, Integrator.IntegrateToTolerance(Sobol(2, seed), RareSum, relative: 0.1, maxPoints: 1 << 16).StopReason);
        Assert.Equal(StopReason.BudgetExhausted, Integrator.IntegrateToTolerance(Sobol(2, seed), RareSum, absolute: 1e-7, maxPoints: 1 << 16).StopReason);
    });

    [Theory]
    [InlineData(0.11, 1e-3, 0, StopReason.AbsoluteTolerance)]
    [InlineData(0, 1e-6, 0, StopReason.AbsoluteTolerance)]
    [InlineData(0.11, 0, 1e-4, StopReason.RelativeTolerance)]
    public void A_true_constant_still_meets_its_tolerance(double value, double absolute, double relative, StopReason reason)
    {
        AdaptiveResult result = Integrator.IntegrateToTolerance(Sobol(1), Integrand.FromPoint(_ => value), absolute, relative);
        Assert.Equal((reason, value, 0), (result.StopReason, result.Estimates[0].Mean, result.Estimates[0].StandardError));
        Assert.InRange(result.Estimates[0].Points, 1 << 14, 1 << 18);
    }

    [Fact]
    public void A_tolerance_finer_than_the_gap_between_doubles_is_never_met() => Assert.Equal(
        StopReason.BudgetExhausted,
        Integrator.IntegrateToTolerance(Sobol(1), Integrand.FromPoint(x => 1e12 + x[0] * x[0]), absolute: 1e-5, maxPoints: 1 << 15).StopReason);

    [Fact]
    public void A_least_number_of_points_finds_a_narrow_peak()
    {
        AdaptiveResult result = Integrator.IntegrateToTolerance(Sobol(3), NarrowPeak, [new(absolute: 0.3)], minPoints: 500_000, replicates: 8);
        Assert.Equal(1.5, result.Estimates[0].Mean, 0.5);
        Assert.True(result.Estimates[0].Points >= 500_000);

        Assert.Equal(1000, Integrator.IntegrateToTolerance(Sobol(3), NarrowPeak, [new(1)], minPoints: 1000, maxPoints: 1000).Estimates[0].Points);
        Assert.Contains("maxPoints", Assert.Throws<ArgumentOutOfRangeException>(
            () => Integrator.IntegrateToTolerance(Sobol(3), NarrowPeak, [new(1)], minPoints: 11, maxPoints: 10)).Message);
    }

    [Fact]
    public void Each_output_can_have_its_own_tolerance()
    {
        var integrand = Integrand.FromPoint((x, values) => (values[0], values[1]) = (1e-9 * Math.Exp(x[0]), x[0] - x[1]), outputs: 2);
        AdaptiveResult result = Integrator.IntegrateToTolerance(Sobol(2), integrand, [new(relative: 1e-7), new(absolute: 1e-3)]);
        Assert.Equal(StopReason.RelativeTolerance, result.StopReason);
        Assert.Equal(1e-9 * (Math.E - 1), result.Estimates[0].Mean, 4e-16);
        Assert.InRange(result.Estimates[0].Points, 1 << 12, 1 << 17);
        Assert.EndsWith("points: RelativeTolerance", $"{result}");
        Assert.Contains("3 tolerances for 2", Assert.Throws<ArgumentException>(
            () => Integrator.IntegrateToTolerance(Sobol(2), integrand, [new(1), new(1), new(1)])).Message);
    }

    [Fact]
    public void A_run_too_wide_to_keep_its_open_segments_is_extended_to_the_same_bits()
    {
        // Base 3 has sizes inside a segment: 2187, then 4374 after one whole segment, then 6561.
        var faure = new FaureSequence(3, randomization: Randomization.DigitalShift, seed: 1);
        var wide = Integrand.FromBlock(
            (block, values) =>
            {
                values.Clear();
                block[0].CopyTo(values);
            },
            outputs: 32_769);
        Estimate extended = Integrator.IntegrateToTolerance(faure, wide, [new(1e-12)], minPoints: 2187, maxPoints: 6561, replicates: 8).Estimates[0];
        Assert.Equal(Integrator.Integrate(faure, x => x[0], 6561, 8).ReplicateMeans, extended.ReplicateMeans);
    }

    private static SobolSequence Sobol(int dimensions, long seed = 1) => new(dimensions, randomization: Randomization.NestedScramble, seed: seed);
}
