using Orleans.Runtime.Services;
using Orleans.Services;

namespace Cluster;

/// <summary>
/// What every silo offers to coordinators. No call waits for a whole piece, so a piece may take any time,
/// and Orleans' time-out always means that the silo is silent.
/// </summary>
[Alias("pieces")]
interface IPieceService : IGrainService
{
    [Alias("describe")]
    Task<SiloDescription> Describe(Job job);

    /// <summary>Starts a piece under a ticket that the caller has made up, and waits a moment for it.</summary>
    [Alias("begin")]
    Task<PieceReply> Begin(Guid ticket, Job job, int piece);

    /// <summary>Renews the lease of a running piece, and waits a moment for it.</summary>
    [Alias("poll")]
    Task<PieceReply> Poll(Guid ticket);
}

/// <summary>The pieces that a silo can run at once, and the <see cref="Job.Fingerprint"/> of its build.</summary>
[GenerateSerializer]
[Alias("silo-description")]
sealed record SiloDescription(int Cores, string Fingerprint);

enum PieceState
{
    Running,
    Finished,

    /// <summary>The silo is leaving, or the lease ran out. Another try can succeed.</summary>
    Dropped,

    /// <summary>The integrand threw, as it would on any silo.</summary>
    Failed,
}

[GenerateSerializer]
[Alias("piece-reply")]
sealed record PieceReply(PieceState State, byte[]? Result = null, string? Error = null);

sealed class PieceClient(IServiceProvider services) : GrainServiceClient<IPieceService>(services)
{
    public IPieceService On(SiloAddress silo) => GetGrainService(silo);
}
