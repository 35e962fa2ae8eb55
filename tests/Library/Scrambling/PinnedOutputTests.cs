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

    private static string Digest(double[] values) => Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())))[..16];
}
