using System.Numerics;
using MathNet.Numerics;
using Peer = MathNet.Numerics.Distributions;

namespace SpecializedQmc.Tests.Distributions;

/// <summary>SciPy, mpmath, MathNet and whole-number arithmetic judge the values.</summary>
public class AccuracyTests
{
    private static readonly ILookup<string, double[]> Judged =
        Repository.Rows("distributions.txt").ToLookup(row => row[0], row => row[1..].Select(Repository.As<double>).ToArray());

    private static readonly double[] Shapes = [0.001, 0.01, 0.5, 1, 30, 1e5, 1e8];

    public static TheoryData<string> JudgedBySciPy => [.. Judged.Where(rows => rows.First().Length == 3).Select(rows => rows.Key)];

    [Theory]
    [MemberData(nameof(JudgedBySciPy))]
    public void Both_directions_agree_with_SciPy_in_both_tails(string name)
    {
        Distribution distribution = Catalogue.Create(name);
        Assert.All(Judged[name], row =>
        {
            (double x, double cdf, double density) = (row[0], row[1], row[2]);

            // SciPy rounds its argument on the way, which moves its result by the mass of a few doubles.
            double ofRounding = 2 * density * (Math.BitIncrement(Math.Abs(x)) - Math.Abs(x));
            Assert.Equal(cdf, distribution.Cdf(x), 3e-13 + ofRounding);
            Assert.InRange(Math.Abs(distribution.InverseCdf(cdf) - x) * density, 0, 1e-12 + ofRounding);

            // A small lower tail keeps its digits too, except at the bound of a triangular or truncated distribution.
            if (cdf is > Catalogue.Least and < 0.5 && !name.StartsWith("Tr", StringComparison.Ordinal))
            {
                Assert.Equal(cdf, distribution.Cdf(x), 1e-9 * cdf + ofRounding);
                Assert.InRange(Math.Abs(distribution.InverseCdf(cdf) - x) * density, 0, 1e-9 * cdf + 2 * ofRounding);
            }
        });
    }

    [Fact]
    public void MathNet_finds_each_quantile_at_its_probability()
    {
        foreach (double shape in (double[])[0.05, 0.7, 1, 3.3, 40])
        {
            Catalogue.AssertInverts(Distribution.Gamma(shape, 4), x => GammaCdf(shape, Math.Max(x, 0) / 4));
            Catalogue.AssertInverts(Distribution.Weibull(shape, 4), x => Peer.Exponential.CDF(1, Math.Pow(Math.Max(x, 0) / 4, shape)));
            Catalogue.AssertInverts(Distribution.Beta(shape, 2.5), x => Peer.Beta.CDF(shape, 2.5, x));
            Catalogue.AssertInverts(Distribution.Beta(0.4, shape), x => Peer.Beta.CDF(0.4, shape, x));
            Catalogue.AssertInverts(Distribution.StudentT(10 * shape), x => StudentCdf(10 * shape, x));
        }

        Catalogue.AssertInverts(Distribution.Exponential(3), x => Peer.Exponential.CDF(3, x));
        Catalogue.AssertInverts(Distribution.Triangular(-1, 3, 3), x => Peer.Triangular.CDF(-1, 3, 3, x));

        // MathNet takes a tiny z for 0. There the first term of the series is exact.
        static double GammaCdf(double shape, double z) =>
            z > 1e-14 ? Peer.Gamma.CDF(shape, 1, z) : Math.Pow(z, shape) / SpecialFunctions.Gamma(shape + 1);

        // MathNet's own t CDF loses half its digits near 0.
        static double StudentCdf(double degrees, double t) => Math.Abs(t) > 1
            ? Peer.StudentT.CDF(0, 1, degrees, t)
            : 0.5 + Math.Sign(t) * SpecialFunctions.BetaRegularized(0.5, degrees / 2, t * t / (degrees + t * t)) / 2;
    }

    [Fact]
    public void The_quantile_inverts_the_cdf_over_the_whole_range_of_shapes()
    {
        Distribution[] all =
        [
            .. Shapes.Select(shape => Distribution.Gamma(shape, 3)),
            .. Shapes.Select(shape => Distribution.Weibull(shape, 3)),
            .. Shapes.Select(shape => Distribution.StudentT(2 * shape)),
            .. Shapes.Select(shape => Distribution.LogNormal(10, 1 / shape)),
            .. from a in Shapes from b in Shapes select Distribution.Beta(a, b),
            Distribution.TruncatedNormal(0, 1, 1e6, double.PositiveInfinity),
            Distribution.TruncatedNormal(0, 1, 1, 1 + 1e-9),
            Distribution.TruncatedNormal(1e6, 1, double.MinValue, double.MaxValue),
        ];
        Assert.All(all, distribution => Catalogue.AssertInverts(distribution, distribution.Cdf));
    }

    [Theory]
    [InlineData(Catalogue.Least)]
    [InlineData(1.0 / (1L << 40))]
    public void Both_far_tails_of_a_t_distribution_follow_its_closed_form(double tail)
    {
        double exact = (1 - 2 * tail) / Math.Sqrt(2 * tail * (1 - tail));
        Assert.Equal(1, Distribution.StudentT(2).InverseCdf(1 - tail) / exact, 1e-9);
        Assert.Equal(-1, Distribution.StudentT(2).InverseCdf(tail) / exact, 1e-9);
    }

    [Fact]
    public void Bounds_as_wide_as_the_doubles_leave_the_tails_their_digits() =>
        Assert.Equal(2, Distribution.TruncatedNormal(0, 1, double.MinValue, 0).Cdf(-7.3) / Normal.Cdf(-7.3), 1e-11);

    [Fact]
    public void The_normal_cdf_keeps_its_digits_far_into_the_tail()
    {
        double[] x = [.. Judged["Phi"].Select(row => row[0]), double.NegativeInfinity, double.PositiveInfinity, double.NaN, 0];
        double[] fromSpan = new double[x.Length];
        Normal.Cdf(x, fromSpan);
        Assert.Equal(x.Select(Normal.Cdf), fromSpan);
        Assert.Equal([0, 1, double.NaN, 0.5], fromSpan[^4..]);
        Assert.All(Judged["Phi"], row => Assert.Equal(1, Normal.Cdf(row[0]) / row[1], 2e-15));
    }

    [Theory]
    [InlineData("Poisson(0.001)")]
    [InlineData("Poisson(3.5)")]
    [InlineData("Poisson(1000000.0)")]
    public void A_Poisson_count_steps_at_the_very_double_that_mpmath_gives(string name)
    {
        Distribution distribution = Catalogue.Create(name);
        Assert.NotEmpty(Judged[name]);
        Assert.All(Judged[name], row => AssertSteps(distribution, count: row[0], cdf: row[1]));
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(50, 1, 1)]
    [InlineData(300, 5, 4)]
    [InlineData(1000, 1, 10)]
    public void A_binomial_count_steps_at_the_exact_fraction(int trials, int numerator, int bits)
    {
        Distribution distribution = Distribution.Binomial(trials, Math.ScaleB(numerator, -bits));
        BigInteger ways = 1;
        BigInteger sum = 0;
        for (int k = 0; k < trials; k++)
        {
            sum += ways * BigInteger.Pow(numerator, k) * BigInteger.Pow((1 << bits) - numerator, trials - k);
            ways = ways * (trials - k) / (k + 1);

            // Parsing the decimal expansion rounds correctly.
            double cdf = $"{sum * BigInteger.Pow(5, bits * trials)}E-{bits * trials}".As<double>();
            if (cdf > 1 - 1e-14)
            {
                break;
            }

            AssertSteps(distribution, k, cdf);
        }
    }

    [Fact]
    public void A_table_sorts_its_values_and_never_gives_one_of_weight_zero()
    {
        Distribution table = Distribution.Discrete([7, -2, 9, 7, -5, 0], [1e308, 1e308, 0, 1e308, 0, 1e308]);
        Assert.Equal([-2, -2, 0, 0, 7, 7], ((double[])[0, 0.25, 0.26, 0.5, 0.51, 1]).Select(table.InverseCdf));
        Assert.Equal([0, 0, 0.25, 0.5, 1, 1], ((double[])[-6, -5, -2, 6.9, 7, 1e300]).Select(table.Cdf));
        Distribution tenths = Distribution.Discrete([.. Enumerable.Repeat(0.1, 10)]);
        Assert.All(Enumerable.Range(0, 9), k => AssertSteps(tenths, k, (k + 1) / 10.0));
    }

    [Theory]
    [InlineData("Poisson(0)", 0)]
    [InlineData("Binomial(0,0.5)", 0)]
    [InlineData("Binomial(9,0)", 0)]
    [InlineData("Binomial(9,1)", 9)]
    public void A_certain_count_is_always_given(string name, double count) =>
        Assert.Equal([count], Catalogue.Probabilities.Select(Catalogue.Create(name).InverseCdf).Distinct());

    private static void AssertSteps(Distribution distribution, double count, double cdf)
    {
        Assert.Equal(cdf, distribution.Cdf(count + 0.5));
        if (cdf is >= Catalogue.Least and < 1 - Catalogue.Least)
        {
            Assert.Equal(count, distribution.InverseCdf(cdf));
            Assert.Equal(count + 1, distribution.InverseCdf(Math.BitIncrement(cdf)));
        }
    }
}
