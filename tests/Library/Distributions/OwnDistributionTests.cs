namespace SpecializedQmc.Tests.Distributions;

/// <summary>A user's density or CDF, judged by the integral in closed form.</summary>
public class OwnDistributionTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Dictionary<string, (Func<Distribution> Create, Func<double, double> Cdf)> Cases = new()
    {
        ["heavy tails"] = (() => Distribution.FromDensity(x => 7 / (1 + x * x)), x => 0.5 + Math.Atan(x) / Math.PI),
        ["overflows far out"] = (
            () => Distribution.FromDensity(x => x * x * Math.Exp(-x), low: 0), x => 1 - Math.Exp(-x) * (1 + x + x * x / 2)),
        ["pole at 0"] = (() => Distribution.FromDensity(x => 1 / Math.Sqrt(x), 0, 4), x => Math.Sqrt(Math.Clamp(x, 0, 4)) / 2),
        ["kink off the grid"] = (
            () => Distribution.FromDensity(x => Math.Exp(-Math.Abs(x - 0.3))),
            x => x < 0.3 ? Math.Exp(x - 0.3) / 2 : 1 - Math.Exp(0.3 - x) / 2),
        ["two modes"] = (
            () => Distribution.FromDensity(x => Bell(x) + 3 * Bell(x - 100)), x => (Normal.Cdf(x) + 3 * Normal.Cdf(x - 100)) / 4),
        ["far and narrow"] = (() => Distribution.FromDensity(x => Bell(x - 1e6), peaks: [1e6]), x => Normal.Cdf(x - 1e6)),
        ["tiny scale"] = (() => Distribution.FromDensity(x => Bell(1e20 * x)), x => Normal.Cdf(1e20 * x)),
        ["histogram with gaps"] = (() => Distribution.FromDensity(x => Math.Floor(x) % 7, 0, 280), Staircase),
        ["negative by rounding"] = (
            () => Distribution.FromDensity(x => 1 - 3 * x + 3 * x * x - x * x * x, 0, 1), x => 1 - Math.Pow(1 - Math.Clamp(x, 0, 1), 4)),
        ["logistic CDF"] = (() => Distribution.FromCdf(Logistic), Logistic),
        ["Pareto CDF"] = (() => Distribution.FromCdf(Pareto, low: 1), x => Pareto(Math.Max(x, 1))),
        ["CDF with an atom"] = (() => Distribution.FromCdf(MostlyZero), MostlyZero),
        ["CDF with two poles"] = (() => Distribution.FromCdf(Arcsine, -1, 1), x => Arcsine(Math.Clamp(x, -1, 1))),
    };

    private static readonly Dictionary<string, (Func<Distribution> Create, string Parameter)> Refused = new()
    {
        ["tiny wherever it was sampled"] = (() => Distribution.FromDensity(x => Bell(x - 1e9)), "density"),
        ["Make it 0 or more"] = (() => Distribution.FromDensity(Math.Sin, 0, 5), "density"),
        ["is NaN at x = -"] = (() => Distribution.FromDensity(Math.Sqrt, -1, 1), "density"),
        ["is NaN at x = -9"] = (() => Distribution.FromDensity(x => Math.Sqrt(x - 1) * Math.Exp(-x)), "density"),
        ["beyond the range of doubles"] = (() => Distribution.TruncatedNormal(double.MaxValue, 1, double.MaxValue, Infinity), "deviation"),
        ["has not died away"] = (() => Distribution.FromDensity(x => 1 / x, 1, Infinity), "density"),
        ["may be infinite"] = (() => Distribution.FromDensity(x => x / (1 + x * x), low: 0), "density"),
        ["Scale it down"] = (() => Distribution.FromDensity(x => 1e305, 0, 1), "density"),
        ["pole at x = -1"] = (() => Distribution.FromDensity(x => 1 / Math.Sqrt(1 - x * x), -1, 1), "density"),
        ["too rough to integrate"] = (() => Distribution.FromDensity(x => (float)Math.Exp(x), 0, 1), "density"),
        ["must lie from 0 to 1"] = (() => Distribution.FromDensity(Bell, 0, 1, [2]), "peaks"),
        ["must run from 0 to 1"] = (() => Distribution.FromCdf(Logistic, 0, Infinity), "cdf"),
        ["The CDF is 3"] = (() => Distribution.FromCdf(x => x < 0 ? 0 : 3 * x), "cdf"),
        ["The CDF falls"] = (() => Distribution.FromCdf(x => x + 0.1 * Math.Sin(4 * Math.PI * x), 0, 1), "cdf"),
        ["too rough to invert"] = (() => Distribution.FromCdf(x => (float)(x * x), 0, 1), "cdf"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> Messages => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_inverted_and_has_its_cdf(string name)
    {
        Distribution distribution = Cases[name].Create();
        Catalogue.AssertInverts(distribution, Cases[name].Cdf);
        double[] values = [.. Catalogue.Probabilities.Select(distribution.InverseCdf)];
        Assert.Equal(values.Order(), values);

        // Far from 0, the nodes of the quadrature are rounded to coarse doubles.
        Assert.All(values, x => Assert.Equal(Cases[name].Cdf(x), distribution.Cdf(x), name == "far and narrow" ? 1e-10 : 1e-13));
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void What_cannot_be_inverted_is_refused_with_its_cause(string message)
    {
        ArgumentException thrown = Assert.ThrowsAny<ArgumentException>(Refused[message].Create);
        Assert.Contains(message, thrown.Message);
        Assert.Equal(Refused[message].Parameter, thrown.ParamName);
    }

    [Fact]
    public void A_bump_a_hundredth_as_wide_as_its_distance_from_0_is_found() => Assert.All(Enumerable.Range(0, 20), step =>
    {
        double start = 40 + 3.1 * step;
        double width = start / 100;
        Distribution bumped = Distribution.FromDensity(x => Math.Exp(-x / 100) / 100 + (x > start && x < start + width ? 1 : 0), low: 0);
        Assert.Equal((1 - Math.Exp(-start / 100)) / (1 + width), bumped.Cdf(start), 1e-12);
    });

    [Fact]
    public void An_atom_is_hit_exactly_and_the_function_is_called_only_within_its_bounds_and_never_to_invert()
    {
        Assert.Equal([0.0], ((double[])[0, 0.3, 0.69]).Select(Distribution.FromCdf(MostlyZero).InverseCdf).Distinct());

        List<double> asked = [];
        Distribution distribution = Distribution.FromDensity(x => Note(x), 0.1, 0.7);
        Assert.Equal((0.1, 0.7), (asked.Min(), asked.Max()));
        asked.Clear();
        Assert.Equal(0.5, distribution.InverseCdf(0.5), 1e-12);
        Assert.Empty(asked);

        double Note(double x)
        {
            asked.Add(x);
            return x;
        }
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private static double Pareto(double x) => 1 - Math.Pow(x, -1.5);

    private static double MostlyZero(double x) => x < 0 ? 0 : 1 - 0.3 * Math.Exp(-x);

    private static double Arcsine(double x) => 0.5 + Math.Asin(x) / Math.PI;

    private static double Staircase(double x)
    {
        int whole = (int)x;
        return Math.Min((Enumerable.Range(0, whole).Sum(k => k % 7) + (x - whole) * (whole % 7)) / 840, 1);
    }
}
