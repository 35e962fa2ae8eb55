using static SpecializedQmc.Tests.Statistics.KnownModels;

namespace SpecializedQmc.Tests.Statistics;

public partial class SensitivityTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e12, 1)]
    [InlineData(0, 1e200)]
    [InlineData(-3e-200, 1e-200)]
    public void Neither_a_large_mean_nor_the_scale_blurs_the_indices(double offset, double factor)
    {
        SensitivityIndices plain = Sensitivity.Analyze(Sobol(6, 1), Ishigami, 4096, 8);
        SensitivityIndices moved = Sensitivity.Analyze(Sobol(6, 1), u => offset + factor * Ishigami(u), 4096, 8);
        Assert.All((double[])[.. OfIshigami.First, .. OfIshigami.Total], (exact, k) =>
        {
            Assert.Equal(exact, All(moved)[k].Mean, 0.01);
            Assert.Equal(All(plain)[k].Mean, All(moved)[k].Mean, 1e-6);
            Assert.Equal(All(plain)[k].StandardError, All(moved)[k].StandardError, 1e-6);
        });
        Assert.Equal(3.5, (moved.Mean.Mean - offset) / factor, 0.01);
        if (factor == 1)
        {
            Assert.Equal(OfIshigami.Variance, moved.Variance.Mean, 0.05);
        }
        else
        {
            Assert.Throws<OverflowException>(() => moved.Variance);
        }
    }

    [Fact]
    public void Each_output_has_its_own_indices_and_a_constant_one_says_so()
    {
        var model = Integrand.FromPoint(
            (u, values) =>
            {
                values[0] = G(u);
                values[1] = 0.1;
                values[2] = Math.Sin(u[0]) * Math.Sin(u[0]) + Math.Cos(u[0]) * Math.Cos(u[0]);
                values[3] = u[2];
            },
            outputs: 4);
        IReadOnlyList<SensitivityIndices> outputs = Sensitivity.AnalyzeOutputs(Sobol(8, 1), model, 1000, 8);
        Assert.Equal(Sensitivity.Analyze(Sobol(8, 1), G, 1000, 8).ToString(), outputs[0].ToString());
        Assert.Equal([false, true, true, false], outputs.Select(output => output.IsConstant));
        Assert.All([.. All(outputs[1]), .. All(outputs[2]), outputs[1].Variance], index => Assert.Equal((0, 0), index.ConfidenceInterval()));
        Assert.Equal("The output is constant at 0.1, so no input matters.", outputs[1].ToString());
        Assert.Equal([0, 0, 1, 0, 0, 0, 1, 0], All(outputs[3]).Select(index => Math.Round(index.Mean, 2)));
    }

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Every_form_of_model_gives_the_same_bits()
    {
        // The block form overwrites its points, and the lifted one turns them into normals in place.
        var block = Integrand.FromBlock((points, values) =>
        {
            Normal.InverseCdf(points.Coordinates, points.Coordinates);
            for (int i = 0; i < points.Count; i++)
            {
                values[i] = OfNormals.Evaluate([points[0][i], points[1][i], points[2][i]]);
            }
        });
        Integrand[] forms = [Integrand.FromPoint(u => OfUniforms.Evaluate(u)), block, new OfUniforms(), new OfNormals()];
        double[][] results = [.. forms.Select(
            model => All(Sensitivity.Analyze(Sobol(6, 1), model, 9003, 2)).SelectMany(index => index.ReplicateMeans).ToArray())];
        Assert.All(results, result => Assert.Equal(results[0], result));
        Assert.Equal(0.5, results[0][0], 0.02);
    }

    [Fact]
    public void Mistakes_are_named()
    {
        Assert.Contains("two for each input", Assert.Throws<ArgumentException>("sequence", () => Sensitivity.Analyze(Sobol(3, 1), G, 8, 2)).Message);
        Assert.Throws<ArgumentException>("model", () => Sensitivity.Analyze(Sobol(8, 1), GeometricCalls(1, 2), 8, 2));
        Assert.Contains("Use fewer", Assert.Throws<ArgumentException>(() => Sensitivity.Analyze(Sobol(20, 1), G, 8, 1_000_000)).Message);
        Assert.StartsWith(
            "Output 0 of the model is NaN",
            Assert.Throws<NotFiniteNumberException>(() => Sensitivity.Analyze(Sobol(2, 1), u => Math.Sqrt(u[0] - 0.001), 4096, 2)).Message);
    }

    private static Estimate[] All(SensitivityIndices indices) => [.. indices.First, .. indices.Total];

    [Integrand(Normals = true)]
    private sealed partial class OfNormals
    {
        public static double Evaluate(ReadOnlySpan<double> z) => z[0] + z[1] * z[2];
    }

    [Integrand]
    private sealed partial class OfUniforms
    {
        public static double Evaluate(ReadOnlySpan<double> u) => Normal.InverseCdf(u[0]) + Normal.InverseCdf(u[1]) * Normal.InverseCdf(u[2]);
    }
}
