using System.Threading.Channels;
using SpecializedQmc;

namespace Cluster;

/// <summary>Hands the missing pieces to silos as they come and go, one piece to a core. A lost piece goes back into the queue.</summary>
sealed class Dispatcher(SiloHost host, Job job, string fingerprint, Ledger ledger, TextWriter log)
{
    /// <summary>A piece that is lost this often is probably what kills its silos.</summary>
    private const int MaxTries = 8;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly Channel<Attempt> _queue = Channel.CreateUnbounded<Attempt>();
    private readonly TaskCompletionSource _outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Returns when the ledger is complete. However it ends, nothing is added to the ledger afterwards.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        foreach (int piece in ledger.Missing)
        {
            _queue.Writer.TryWrite(new(piece, Number: 1));
        }

        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Dictionary<SiloAddress, Task> employed = [];
        try
        {
            while (!_outcome.Task.IsCompleted)
            {
                stop.ThrowIfCancellationRequested();
                if (host.IsEvicted)
                {
                    throw new ClusterException("The cluster has given this coordinator up for dead, as after a pause. Run it again.");
                }

                foreach (SiloAddress silo in host.ActiveSilos().Where(silo => !employed.ContainsKey(silo)))
                {
                    employed[silo] = EndRunOnFailureAsync(EmployAsync(silo, end.Token), end.Token);
                }

                await Task.WhenAny(_outcome.Task, Task.Delay(WatchInterval, stop));
            }

            await _outcome.Task;
        }
        finally
        {
            await end.CancelAsync();
            await Task.WhenAll(employed.Values);
        }
    }

    /// <summary>Null for a failure that another try would only repeat.</summary>
    private static string? ReasonToRetry(Exception exception) => exception switch
    {
        PieceDroppedException => "it dropped the piece, because it is leaving or lost touch with this coordinator",
        SiloUnavailableException => "it has left the cluster or been declared dead",
        TimeoutException => "it stopped answering",
        OrleansException or OperationCanceledException => $"the call to it failed ({FirstLine(exception)})",
        _ => null,
    };

    private static string FirstLine(Exception exception) => exception.Message.Split('\n')[0].Trim();

    private async Task EndRunOnFailureAsync(Task work, CancellationToken end)
    {
        try
        {
            await work;
        }
        catch (Exception exception)
        {
            if (!end.IsCancellationRequested)
            {
                _outcome.TrySetException(exception);
            }
        }
    }

    private async Task EmployAsync(SiloAddress silo, CancellationToken end)
    {
        if (await ReachAsync(silo, end) is not SiloDescription description)
        {
            return;
        }

        log.WriteLine($"Silo {silo.Endpoint} takes {description.Cores} piece(s) at a time.");
        await Task.WhenAll(Enumerable.Range(0, description.Cores).Select(_ => EndRunOnFailureAsync(FeedCoreAsync(silo, end), end)));
    }

    /// <summary>Calls a silo until it answers. Null if it has left the cluster, or cannot do this job.</summary>
    private async Task<SiloDescription?> ReachAsync(SiloAddress silo, CancellationToken end)
    {
        for (int call = 1; host.ActiveSilos().Contains(silo); call++)
        {
            try
            {
                SiloDescription description = await host.PiecesOn(silo).Describe(job).WaitAsync(end);
                return description.Fingerprint == fingerprint ? description : Dismiss(silo, "its sequence or integrand differs");
            }
            catch (Exception exception) when (!end.IsCancellationRequested)
            {
                if (ReasonToRetry(exception) is not string reason)
                {
                    return Dismiss(silo, $"it cannot run this job ({FirstLine(exception)})");
                }

                if (call == 1)
                {
                    log.WriteLine($"Silo {silo.Endpoint} gets no pieces until it answers: {reason}.");
                }

                await Task.Delay(RetryDelay, end);
            }
        }

        return null;
    }

    private SiloDescription? Dismiss(SiloAddress silo, string reason)
    {
        // Otherwise the run would wait for ever, since every silo fails the same test.
        if (silo.Equals(host.Address))
        {
            throw new ClusterException($"The coordinator's own silo disagrees with it: {reason}. Make the integrand a pure function.");
        }

        log.WriteLine($"Silo {silo.Endpoint} gets no pieces: {reason}. Restart it with this build.");
        return null;
    }

    private async Task FeedCoreAsync(SiloAddress silo, CancellationToken end)
    {
        while (true)
        {
            Attempt attempt = await _queue.Reader.ReadAsync(end);
            try
            {
                ledger.Add(attempt.Piece, await EvaluateAsync(silo, attempt.Piece, end), silo.Endpoint);
                if (ledger.IsComplete)
                {
                    _outcome.TrySetResult();
                }
            }
            catch (Exception exception) when (!end.IsCancellationRequested && ReasonToRetry(exception) is string reason)
            {
                Requeue(attempt, $"Piece {attempt.Piece} was lost on silo {silo.Endpoint}: {reason}.");

                // A dead silo stays listed for a while, and must not use up the tries of piece after piece.
                await Task.Delay(RetryDelay, end);
                if (await ReachAsync(silo, end) is null)
                {
                    return;
                }
            }
        }
    }

    private async Task<PieceResult> EvaluateAsync(SiloAddress silo, int piece, CancellationToken end)
    {
        IPieceService service = host.PiecesOn(silo);
        var ticket = Guid.NewGuid();
        PieceReply reply = await service.Begin(ticket, job, piece).WaitAsync(end);
        while (reply.State == PieceState.Running)
        {
            reply = await service.Poll(ticket).WaitAsync(end);
        }

        try
        {
            return reply.State switch
            {
                PieceState.Finished => PieceResult.FromBytes(reply.Result),
                PieceState.Dropped => throw new PieceDroppedException(),
                _ => throw new ClusterException($"The integrand failed in piece {piece} on silo {silo.Endpoint}. {reply.Error}"),
            };
        }
        catch (FormatException exception)
        {
            throw new ClusterException($"Silo {silo.Endpoint} sent an unreadable piece. Restart it with this build.", exception);
        }
    }

    private void Requeue(Attempt attempt, string loss)
    {
        if (attempt.Number == MaxTries)
        {
            throw new ClusterException($"{loss} That was try {MaxTries}, the last. Check the silos' memory and network, and rerun.");
        }

        log.WriteLine($"{loss} Retrying (try {attempt.Number + 1} of {MaxTries}).");
        _queue.Writer.TryWrite(attempt with { Number = attempt.Number + 1 });
    }

    private readonly record struct Attempt(int Piece, int Number);

    private sealed class PieceDroppedException : Exception;
}
