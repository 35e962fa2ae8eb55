namespace SpecializedQmc.Tests.Distributions;

/// <summary>Spans, transforms and lifted code give the bits of single values, at every vector width.</summary>
[Trait("Category", Checks.Kernel)]
public partial class SpanTests
{
    private static readonly Distribution[] All = [.. Catalogue.Kinds.Select(Catalogue.Create)];

    [Fact]
    public void A_span_has_the_bits_of_single_values_in_place_or_not_and_allocates_nothing() => Assert.All(All, distribution =>
    {
        double[] uniforms = [.. Catalogue.Probabilities];
        new Random(1).Shuffle(uniforms);
        double[] expected = [.. uniforms.Select(distribution.InverseCdf)];
        foreach (int length in (int[])[0, 1, 7, 17, 513, uniforms.Length])
        {
            double[] written = Checks.Guarded<double>(length, length % 8, span => distribution.InverseCdf(uniforms.AsSpan(0, length), span));
            Assert.Equal(expected[..length], written);
        }

        double[] values = new double[uniforms.Length];
        Assert.Equal(0, Checks.AllocatedEveryTime(() => distribution.InverseCdf(uniforms, values)));
        distribution.InverseCdf(uniforms, uniforms);
        Assert.Equal(expected, uniforms);
    });

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-double.Epsilon)]
    [InlineData(1.0000000000000002)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(1e300)]
    public void A_value_that_is_no_probability_is_named_and_nothing_is_written(double bad)
    {
        Assert.Throws<ArgumentOutOfRangeException>("probability", () => All[0].InverseCdf(bad));
        for (int place = 0; place < 36; place++)
        {
            double[] uniforms = new double[36];
            double[] values = new double[uniforms.Length];
            uniforms[place] = bad;
            Assert.Contains($"Element {place} ", Assert.Throws<ArgumentException>(() => All[0].InverseCdf(uniforms, values)).Message);
            Assert.Throws<ArgumentException>("source", () => new Marginals(All.AsSpan(0, 2)).Apply(uniforms, values));
            Assert.False(values.ContainsAnyExcept(0));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Marginals_follow_their_definition_in_both_layouts_and_in_place(bool hasCopula)
    {
        const int Count = 1203;
        double[] correlation = [1, 0.6, -0.3, 0.6, 1, 0, -0.3, 0, 1];
        Distribution[] each = [All[9], All[12], All[7]];
        var marginals = new Marginals(each, hasCopula ? correlation : []);
        var sequence = new SobolSequence(3);

        double[] uniforms = sequence.Take(0, Count);
        if (hasCopula)
        {
            double[] normals = [.. uniforms.Select(Normal.InverseCdf)];
            new CorrelatedNormals(correlation).Apply(normals, uniforms);
            uniforms = [.. uniforms.Select(Normal.Cdf)];
        }

        double[] expected = [.. uniforms.Select((u, i) => each[i % 3].InverseCdf(u))];
        double[] points = sequence.Take(0, Count);
        marginals.Apply(points, points);
        Assert.Equal(expected, points);

        double[] columns = new double[points.Length];
        sequence.FillByDimension(0, columns);
        Assert.Equal(0, Checks.AllocatedEveryTime(() => marginals.ApplyByDimension(columns, points)));
        marginals.ApplyByDimension(columns, columns);
        Assert.Equal(expected, expected.Select((_, i) => columns[i % 3 * Count + i / 3]));
    }

    [Fact]
    public void A_copula_gives_Spearmans_correlation_and_keeps_the_marginals()
    {
        const double Rho = 0.7;
        var model = new Products(new([Distribution.Uniform(0, 1), Distribution.Uniform(0, 1), Distribution.Gamma(2, 3)],
            [1, Rho, 0.2, Rho, 1, 0.2, 0.2, 0.2, 1]));
        var sequence = new SobolSequence(3, randomization: Randomization.LinearScramble, seed: 1);
        IReadOnlyList<Estimate> means = Integrator.IntegrateOutputs(sequence, model, 1 << 13, 2);
        Assert.Equal(6 / Math.PI * Math.Asin(Rho / 2), 12 * means[0].Mean - 3, 1e-3);
        Assert.Equal(2 * 3, means[1].Mean, 1e-2);
    }

    [Fact]
    public void A_distribution_in_a_field_lifts_with_the_bits_of_the_scalar_method() => Assert.All(All, distribution =>
    {
        var model = new Draws(distribution);
        Assert.Equal(Lifting.Points.Block(Lifting.Points.Scalar(model), 0, 203), Lifting.Points.Block(model, 0, 203));
    });

    [Integrand]
    private sealed partial class Draws(Distribution distribution)
    {
        public double Evaluate(ReadOnlySpan<double> u)
        {
            double p = 2 * u[1] - 0.5;
            return distribution.InverseCdf(u[0]) + Normal.Cdf(9 * p) + (p is >= 0 and <= 1 ? distribution.InverseCdf(p) : 0);
        }
    }

    [Integrand(Outputs = 2, Transform = nameof(inputs))]
    private sealed partial class Products(Marginals inputs)
    {
        public static void Evaluate(ReadOnlySpan<double> x, Span<double> results)
        {
            results[0] = x[0] * x[1];
            results[1] = x[2];
        }
    }
}
