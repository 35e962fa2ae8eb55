namespace SpecializedQmc.Tests.Distributions;

public class ParameterTests
{
    [Theory]
    [InlineData("Uniform(NaN,1)", "low")]
    [InlineData("Uniform(1,1)", "high")]
    [InlineData("Uniform(-1e308,1e308)", "high")]
    [InlineData("Triangular(0,2,1)", "mode")]
    [InlineData("Normal(Infinity,1)", "mean")]
    [InlineData("Normal(0,0)", "deviation")]
    [InlineData("LogNormal(1000,1)", "mu")]
    [InlineData("LogNormal(0,-1)", "sigma")]
    [InlineData("TruncatedNormal(0,1,NaN,1)", "low")]
    [InlineData("TruncatedNormal(0,1,2,1)", "high")]
    [InlineData("TruncatedNormal(0,1,1e7,Infinity)", "low")]
    [InlineData("TruncatedNormal(0,1,0,1e-200)", "high")]
    [InlineData("Exponential(0)", "rate")]
    [InlineData("Weibull(NaN,1)", "shape")]
    [InlineData("Weibull(1,Infinity)", "scale")]
    [InlineData("Gamma(0,1)", "shape")]
    [InlineData("Gamma(1e9,1)", "shape")]
    [InlineData("Gamma(1e8,1e305)", "scale")]
    [InlineData("ChiSquared(-1)", "degrees")]
    [InlineData("Beta(0,1)", "a")]
    [InlineData("Beta(1,NaN)", "b")]
    [InlineData("StudentT(Infinity)", "degrees")]
    [InlineData("Poisson(-1)", "mean")]
    [InlineData("Poisson(1e10)", "mean")]
    [InlineData("Binomial(-1,0.5)", "trials")]
    [InlineData("Binomial(5,1.5)", "probability")]
    public void A_bad_parameter_is_refused_by_name(string text, string parameter) =>
        Assert.Throws<ArgumentOutOfRangeException>(parameter, () => Catalogue.Create(text));

    [Fact]
    public void A_bad_table_is_refused()
    {
        Assert.Throws<ArgumentException>("weights", () => Distribution.Discrete([]));
        Assert.Throws<ArgumentException>("weights", () => Distribution.Discrete([0, -0.0]));
        Assert.Contains("Element 1", Assert.Throws<ArgumentException>("weights", () => Distribution.Discrete([1, -1])).Message);
        Assert.Throws<ArgumentException>("weights", () => Distribution.Discrete([1, 2], [1]));
        Assert.Throws<ArgumentException>("values", () => Distribution.Discrete([double.NaN], [1]));
    }

    [Theory]
    [InlineData("3 entries for 3", new[] { 1.0, 1, 1 })]
    [InlineData("Row 1, column 1", new[] { 1.0, 0, 0, 0, 4, 0, 0, 0, 1 })]
    [InlineData("Row 0, column 1", new[] { 1, double.NaN, 0, 0, 1, 0, 0, 0, 1 })]
    [InlineData("not symmetric", new[] { 1, 0.5, 0, 0, 1, 0, 0, 0, 1 })]
    [InlineData("not positive semi-definite", new[] { 1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1 })]
    public void A_bad_correlation_is_refused(string cause, double[] correlation)
    {
        Distribution[] three = [.. Enumerable.Repeat(Distribution.Exponential(1), 3)];
        Assert.Contains(cause, Assert.Throws<ArgumentException>(nameof(correlation), () => new Marginals(three, correlation)).Message);
    }

    [Fact]
    public void Marginals_need_a_distribution_for_each_coordinate()
    {
        Assert.Throws<ArgumentException>("distributions", () => new Marginals([]));
        Assert.Throws<ArgumentException>("distributions", () => new Marginals([null]));
    }
}
