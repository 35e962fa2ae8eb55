using SpecializedQmc;

namespace Cluster;

[Sobol(32, Randomization = Randomization.NestedScramble)]
sealed partial class JobPoints;

/// <summary>All that a silo needs to be told. The sequence and the integrand are code, which every silo has.</summary>
[GenerateSerializer]
[Alias("job")]
sealed record Job(long Seed, long Points, int Replicates, long PieceSize)
{
    /// <summary>Π (1 + (x_j − ½) / 4), whose integral is 1.</summary>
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
}
