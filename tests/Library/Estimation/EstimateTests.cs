using System.Globalization;
using CsCheck;

namespace SpecializedQmc.Tests.Estimation;

public class EstimateTests
{
    private static readonly QmcSequence Sobol = new SobolSequence(1, randomization: Randomization.NestedScramble, seed: 1);

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void A_constant_is_integrated_to_itself_with_no_error()
    {
        Assert.Equal("0.11 ± 0", Integrator.Integrate(Sobol, _ => 0.11, 256, 10).ToString());
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-280, 280], Gen.Int[1, 9000], Gen.Int[2, 25]).Seeded(300, drawn =>
        {
            double value = drawn.Item1 * Math.Pow(10, drawn.Item2);
            Estimate estimate = Integrator.Integrate(Sobol, _ => value, drawn.Item3, drawn.Item4, new() { Threads = 1 });
            Assert.Equal((value, 0, 0, 0), (estimate.Mean, estimate.StandardError, estimate.Variance, estimate.MeanSquaredError(value)));
        });
    }

    [Theory]
    [InlineData(1.718281828459045, 1.4e-11, "1.718281828459 ± 1.4E-11")]
    [InlineData(0.25, 1.2e-3, "0.2500 ± 0.0012")]
    [InlineData(-123_456.7, 1234, "-1.235E+05 ± 1.2E+03")]
    [InlineData(123_456.7, 12.3, "123457 ± 12")]
    [InlineData(4.7912e-7, 2.1e-9, "4.791E-07 ± 2.1E-09")]
    [InlineData(-1e-9, 0.5, "0.00 ± 0.50")]
    [InlineData(0.0099, 0.1, "0.01 ± 0.10")]
    [InlineData(-7e-11, 1e-9, "-1E-10 ± 1.0E-09")]
    [InlineData(3.14159, 0.0997, "3.14 ± 0.10")]
    public void An_estimate_prints_down_to_the_second_digit_of_its_error(double mean, double error, string text) =>
        Assert.Equal(text, OfTwo(mean - error, mean + error).ToString());

    [Fact]
    public void The_printed_mean_is_within_a_twentieth_of_an_error_of_the_true_one() =>
        Gen.Select(Gen.Double[-10, 10], Gen.Int[-200, 200], Gen.Double[-17, 3]).Seeded(500, drawn =>
        {
            double mean = drawn.Item1 * Math.Pow(10, drawn.Item2);
            double error = Math.Pow(10, drawn.Item2 + drawn.Item3);
            Estimate estimate = OfTwo(mean - error, mean + error);
            double printed = double.Parse(estimate.ToString().Split(' ')[0], CultureInfo.InvariantCulture);
            Assert.InRange(Math.Abs(printed - estimate.Mean), 0, 0.051 * estimate.StandardError + 2e-16 * Math.Abs(estimate.Mean));
        });

    [Theory]
    [InlineData(1e200, "too large")]
    [InlineData(1e-200, "too small")]
    [InlineData(1.7e308, "too large")]
    public void A_variance_outside_the_range_of_doubles_is_an_error_and_the_standard_error_is_not(double size, string side)
    {
        Estimate estimate = OfTwo(-size, size);
        Assert.Equal(1, estimate.StandardError / size, 1e-15);
        Assert.Contains(side, Assert.Throws<OverflowException>(() => estimate.Variance).Message);
        Assert.Contains(side, Assert.Throws<OverflowException>(() => estimate.MeanSquaredError(0)).Message);
    }

    /// <summary>Two replicates of one point. The standard error is half their distance.</summary>
    private static Estimate OfTwo(double first, double second)
    {
        double mark = Sobol.Replicate(0).GetCoordinate(0, 0);
        return Integrator.Integrate(Sobol, x => x[0] == mark ? first : second, 1, 2);
    }
}
