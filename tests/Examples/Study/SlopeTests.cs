using PaperStudy;

namespace SpecializedQmc.Tests.Examples.Study;

public class SlopeTests
{
    private static readonly Output Zero = new("zero", Exact: 0);

    [Fact]
    public void A_line_is_fitted_by_least_squares()
    {
        // x̄ = 1 and ȳ = 2, so the slope is ((−1)(−1) + 0 + 1·2) / 2.
        Line line = Line.Fit([0, 1, 2], [1, 1, 4]);
        Assert.Equal(1.5, line.Slope, 1e-12);
        Assert.Equal(0.5, line.Intercept, 1e-12);
    }

    [Fact]
    public void The_jackknife_of_a_mean_is_its_usual_standard_error()
    {
        // The squared deviations from 3 add up to 14, so the variance of the mean is 14 / (3·4).
        Measured mean = Jackknife.Of<double>([1, 2, 3, 6], values => values.Average());
        Assert.Equal(3, mean.Value, 1e-12);
        Assert.Equal(Math.Sqrt(14.0 / 12), mean.StandardError, 1e-12);
    }

    [Fact]
    public void Replicates_that_all_follow_one_power_give_twice_that_power_with_no_uncertainty()
    {
        long[] sizes = [10, 30, 200];
        double[] scales = [1, -2, 5, 0.5];
        double[][] replicates = [.. scales.Select(scale => sizes.Select(n => scale * Math.Pow(n, -1.5)).ToArray())];
        Measured slope = new ErrorCurve(Zero, sizes, replicates).Slope;
        Assert.Equal(-3, slope.Value, 1e-12);
        Assert.Equal(0, slope.StandardError, 1e-12);
    }

    [Fact]
    public void Intervals_cover_the_slope_of_independent_points_although_the_sizes_are_nested()
    {
        const int Trials = 300;
        long[] sizes = [.. Enumerable.Range(1, 12).Select(n => (long)n)];
        var random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            double[][] replicates = [.. Enumerable.Range(0, 25).Select(_ => RunningMeans(sizes.Length, random))];
            covered += new ErrorCurve(Zero, sizes, replicates).Slope.Covers(-1) ? 1 : 0;
        }

        Assert.InRange((double)covered / Trials, 0.9, 0.99);
    }

    [Fact]
    public void The_error_is_the_variance_where_the_integral_is_unknown()
    {
        Assert.Equal((1 + 9) / 2.0, Zero.Error([1, 3]));
        Assert.Equal((1 + 1) / 1.0, new Output("unknown", Exact: null).Error([1, 3]));
    }

    /// <summary>The means of the first 1, 2, … independent values around 0, whose variance is proportional to 1 / n.</summary>
    private static double[] RunningMeans(int count, Random random)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        return [.. Enumerable.Range(1, count).Select(n => values.Take(n).Average())];
    }
}
