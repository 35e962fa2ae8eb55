using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Cluster;

/// <summary>
/// Evaluates pieces on this silo. It is a grain service, one to a silo, because an ordinary grain is shut down
/// when the silo that holds its directory entry dies, and a long piece would be lost with it.
/// </summary>
sealed class PieceService(GrainId id, Silo silo, ILoggerFactory loggers, SiloSettings settings)
    : GrainService(id, silo, loggers), IPieceService
{
    private static readonly TimeSpan PollTime = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Guid, Work> _running = [];

    /// <summary>Kept for each job, so that if a slow integrand outlasts the call, the next call finds the answer.</summary>
    private readonly ConcurrentDictionary<Job, Task<SiloDescription>> _descriptions = [];

    public Task<SiloDescription> Describe(Job job) => _descriptions.GetOrAdd(
        job, _ => Task.Run(() => new SiloDescription(Environment.ProcessorCount, job.Fingerprint(settings.Integrand))));

    public Task<PieceReply> Begin(Guid ticket, Job job, int piece)
    {
        var lease = new CancellationTokenSource();
        CancellationToken lapsed = lease.Token;

        // A thread of its own leaves the thread pool free to answer the probes that show this silo to be alive.
        Task<PieceReply> reply = Task.Factory.StartNew(
            () => Evaluate(job, piece, lapsed), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        _running[ticket] = new(reply, lease);
        lapsed.Register(() => _running.TryRemove(ticket, out _));
        return Poll(ticket);
    }

    public async Task<PieceReply> Poll(Guid ticket)
    {
        if (!_running.TryGetValue(ticket, out Work? work))
        {
            return new(PieceState.Dropped);
        }

        work.Lease.CancelAfter(PollTime + settings.Lease);
        await Task.WhenAny(work.Reply, Task.Delay(PollTime));
        if (!work.Reply.IsCompleted)
        {
            return new(PieceState.Running);
        }

        // Ending the lease frees its timer and forgets the ticket.
        work.Lease.Cancel();
        return await work.Reply;
    }

    public override Task Stop()
    {
        foreach (Work work in _running.Values)
        {
            work.Lease.Cancel();
        }

        return base.Stop();
    }

    private PieceReply Evaluate(Job job, int piece, CancellationToken lapsed)
    {
        try
        {
            byte[] result = job.CreatePlan().Evaluate(job.CreateSequence(), settings.Integrand, piece, lapsed).ToBytes();
            return new(PieceState.Finished, result);
        }
        catch (OperationCanceledException) when (lapsed.IsCancellationRequested)
        {
            return new(PieceState.Dropped);
        }
        catch (Exception exception)
        {
            // As text, since the integrand's own exceptions must not be mistaken for Orleans'.
            return new(PieceState.Failed, Error: $"{exception.GetType().Name}: {exception.Message}");
        }
    }

    private sealed record Work(Task<PieceReply> Reply, CancellationTokenSource Lease);
}
