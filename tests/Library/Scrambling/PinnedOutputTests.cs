using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SpecializedQmc.Tests.Scrambling;

/// <summary>Released output, which must never change. Other tests show that it is right; these show that it stays.</summary>
[Trait("Category", Checks.Kernel)]
public class PinnedOutputTests
{
    public static TheoryData<string, Randomization, int, double, string> Pins()
    {
        TheoryData<string, Randomization, int, double, string> data = [];
        foreach (string[] row in Repository.Rows("pinned.txt"))
        {
            data.Add(row[0], Enum.Parse<Randomization>(row[1]), row[2].As<int>(), row[3].As<double>(), row[4]);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Pins))]
    public void Seeded_points_stay_the_same(string family, Randomization randomization, int dimensions, double value, string digest)
    {
        QmcSequence sequence = new Setup(family, dimensions, randomization).Generic(42);
        Assert.Equal((value, digest), (sequence.GetCoordinate(1000, 1), Digest([.. sequence.Take(0, 300), .. sequence.Replicate(3).Take((1L << 33) - 50, 100)])));
    }

    [Fact]
    public void Tuned_multipliers_transforms_and_sums_stay_the_same()
    {
        double[] uniforms = new HaltonSequence(360, HaltonPermutation.Tuned).Take(1, 50);
        double[] normals = new double[uniforms.Length];
        double[] paths = new double[uniforms.Length];
        Normal.InverseCdf(uniforms, normals);
        new BrownianPath([.. Enumerable.Range(1, 20).Select(k => k / 4.0)], PathConstruction.PrincipalComponents).ApplyByDimension(normals, paths);
        double[] sums = [Integrator.Integrate(new MonteCarloSequence(2, 1), x => x[0] / (x[1] + 1), 10_001, 3).Mean, Discrepancy.MixtureSquared(PointSet.From(uniforms, 9))];
        Assert.Equal("db336f0885862d29 eaebcc9a90d3484d 5bdd7883b3bb59c3 bfe4f368b26a5dfd", string.Join(' ', Digest(uniforms), Digest(normals), Digest(paths), Digest(sums)));
    }

    [Fact]
    public void Every_transform_stays_the_same()
    {
        double[] uniforms = new SobolSequence(3, randomization: Randomization.NestedScramble, seed: 42).Take(0, 301);
        double[] tails = [.. Enumerable.Range(1, 1074).Select(bits => Normal.InverseCdf(Math.ScaleB(1, -bits)))];
        int[] integers = new int[uniforms.Length];
        Uniform.ToIntegers(uniforms, integers, -7, 1_000_003);
        PointTransform[] transforms =
        [
            new Box([-1, 0.1, 1e6], [2, 0.7, 3e6]),
            new CorrelatedNormals([4, 1.2, -0.3, 1.2, 1, 0.1, -0.3, 0.1, 2], [0.5, -1, 3]),
            new BrownianPath([0.1, 0.35, 1], PathConstruction.Increments),
            new BrownianPath([0.1, 0.35, 1], PathConstruction.Bridge),
        ];

        string[] digests = [Digest(tails), Digest([.. integers]), .. transforms.Select(Apply)];
        Assert.Equal(
            "61e91b43e082faca 95b42640fa72be58 e0caff14f7ad840a 4e2e65da03602ec4 1d71b03b6ef2b98c 64b3d04e585fce3f",
            string.Join(' ', digests));

        string Apply(PointTransform transform)
        {
            double[] byPoint = new double[uniforms.Length];
            double[] byDimension = new double[uniforms.Length];
            transform.Apply(uniforms, byPoint);
            transform.ApplyByDimension(uniforms, byDimension);
            return Digest([.. byPoint, .. byDimension]);
        }
    }

    [Fact]
    public void Replicate_means_stay_the_same()
    {
        var sequence = new FaureSequence(3, randomization: Randomization.LinearScramble, seed: 42);
        var twoOutputs = Integrand.FromPoint(
            (x, results) =>
            {
                results[0] = x[0] * x[1] - x[2];
                results[1] = Normal.InverseCdf(x[0]) / (1 + x[1]);
            },
            outputs: 2);

        double[] means = [.. Integrator.IntegrateOutputs(sequence, twoOutputs, 10_001, 5).SelectMany(estimate => estimate.ReplicateMeans)];
        Assert.Equal("1c23f4e89929713f", Digest(means));
    }

    [Fact]
    public void Lattices_hypercubes_and_interlaced_points_stay_the_same()
    {
        QmcSequence[] sequences =
        [
            new LatticeSequence(3600, Randomization.Shift, 42, tent: true),
            new LatticeSequence(3, Randomization.Shift, 42, generatingVector: [1, 76, 671], points: 1021),
            new LatinHypercube(3, points: 1000, seed: 42),
            new SobolSequence(3, randomization: Randomization.NestedScramble, seed: 42, interlacing: 2),
            new SobolSequence(3, randomization: Randomization.LinearScramble, seed: 42, interlacing: 3),
            new DigitalNetSequence(1, [0, 1, 1, 1, 0, 1, 1, 1, 0], 7, randomization: Randomization.NestedScramble, seed: 42),
        ];
        var plan = new IntegrationPlan(points: 40, replicates: 2);
        Assert.Equal("f278e1e5cf6dd8ce", Digest([.. sequences.SelectMany(sequence => sequence.Take(100, 40))]));
        Assert.Equal("097d80eebb867f3c", Digest([.. sequences.SelectMany(each => plan.Evaluate(each, Integrand.FromPoint(x => x[0]), 1).ToBytes())]));
    }

    [Fact]
    public void Balanced_permutations_and_scrambled_sets_stay_the_same()
    {
        PointSet scrambled = PointSet.From(new SobolSequence(3), 0, 100).Scramble([2, 3, 1000], seed: 42);
        Assert.Equal("01008e967d8f5337", Digest(new HaltonSequence(360, HaltonPermutation.Balanced).Take(1, 50)));
        Assert.Equal("6a38a4ee4f52586e", Digest(Quality.ScrambleTests.ValuesOf(scrambled)));
    }

    [Fact]
    public void Distributions_stay_the_same()
    {
        double[] uniforms = [.. new MonteCarloSequence(1, 42).Take(0, 300).SelectMany((u, i) => (double[])[u, Math.ScaleB(u, -i / 6)])];
        double[] values = new double[uniforms.Length];
        List<double> all = [];
        foreach (Distribution distribution in Distributions.Catalogue.Kinds.Select(Distributions.Catalogue.Create))
        {
            distribution.InverseCdf(uniforms, values);
            all.AddRange([.. values, .. values.Select(distribution.Cdf)]);
        }

        Assert.Equal("b6a746ee9333eed8", Digest([.. all]));
    }

    [Fact]
    public void Derived_estimates_stay_the_same()
    {
        var sequence = new HaltonSequence(8, randomization: Randomization.NestedScramble, seed: 42);
        Func<ReadOnlySpan<double>, double> model = Statistics.KnownModels.G;
        SensitivityIndices indices = Sensitivity.Analyze(sequence, model, 301, 5);
        VarianceSplit split = Integrator.SplitVariance(sequence, model, 301, 5);
        Estimate[] all =
        [
            .. indices.First, .. indices.Total, split.Gain, split.PairCovariance, indices.Variance.WithControls([indices.Mean], [1]),
            Integrator.Quantile(sequence, model, 0.9, 301, 5), Integrator.ExpectedShortfall(sequence, model, 0.9, 301, 5),
        ];
        Assert.Equal("5222f04f5da5519d", Digest([.. all.SelectMany(estimate => (double[])[estimate.Mean, estimate.StandardError])]));
    }

    private static string Digest(double[] values) => Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())))[..16];
}
