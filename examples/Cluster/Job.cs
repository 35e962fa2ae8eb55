using System.Security.Cryptography;
using System.Text;
using SpecializedQmc;

namespace Cluster;

[Sobol(32, Randomization = Randomization.NestedScramble)]
sealed partial class JobPoints;

/// <summary>All that a silo needs to be told. The sequence and the integrand are code, which every silo has.</summary>
[GenerateSerializer]
[Alias("job")]
sealed record Job(long Seed, long Points, int Replicates, long PieceSize)
{
    public const int DefaultSeed = 42;
    public const int DefaultReplicates = 16;

    /// <summary>For the report only.</summary>
    public const string ExactValue = "1";

    private const int FingerprintPoints = 8;
    private const int FingerprintBytes = 8;

    /// <summary>Π (1 + (x_j − ½) / 4), with one output.</summary>
    public static Integrand Integrand { get; } = Integrand.FromPoint(x =>
    {
        double product = 1;
        foreach (double coordinate in x)
        {
            product *= 1 + (coordinate - 0.5) / 4;
        }

        return product;
    });

    public QmcSequence CreateSequence() => new JobPoints(Seed);

    public IntegrationPlan CreatePlan() => new(Points, Replicates, PieceSize);

    /// <summary>
    /// A hash of a tiny integration. Workers and checkpoints outlive builds, and this shows up one whose sequence or integrand differs.
    /// </summary>
    public string Fingerprint(Integrand integrand)
    {
        Estimate sample = Integrator.Integrate(CreateSequence(), integrand, FingerprintPoints, replicates: 2);
        string bits = string.Join(' ', sample.ReplicateMeans.Select(BitConverter.DoubleToUInt64Bits));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(bits)), 0, FingerprintBytes);
    }
}
