using System.Net;
using SpecializedQmc;

namespace Cluster;

/// <summary>Where a silo listens, and where the list of silos is. By default it keeps the list itself.</summary>
sealed record SiloSettings(IPEndPoint Own)
{
    /// <summary>The silo that keeps the list in its memory.</summary>
    public IPEndPoint? Coordinator { get; init; }

    /// <summary>The server that keeps the list.</summary>
    public DnsEndPoint? Redis { get; init; }

    public Integrand Integrand { get; init; } = Job.Integrand;

    /// <summary>How long a call may go unanswered. This is Orleans' default, and puts no limit on a piece.</summary>
    public TimeSpan ResponseTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long a silo goes on with a piece that nobody asks after, as when its coordinator has gone.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(15);
}
