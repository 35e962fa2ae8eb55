using SpecializedQmc;

namespace Cluster;

/// <summary>One run: resumes from the checkpoint, has the cluster evaluate the rest, and reports.</summary>
static class Coordinator
{
    private static readonly TimeSpan CountInterval = TimeSpan.FromMilliseconds(100);

    public static async Task<Estimate> RunAsync(
        SiloSettings settings, Job job, int silos, string? checkpointPath, TextWriter output, TextWriter log, CancellationToken stop)
    {
        IntegrationPlan plan = Plan(job);
        await Connectivity.CheckAsync(settings, stop);
        string fingerprint = Fingerprint(job, settings.Integrand);
        using Checkpoint? checkpoint = checkpointPath is null ? null : Checkpoint.Open(checkpointPath, job, fingerprint, log);
        var ledger = new Ledger(plan, checkpoint, log);
        if (ledger.IsComplete)
        {
            return Report(ledger, output);
        }

        try
        {
            log.WriteLine($"Starting a silo at {settings.Own}.");
            await using SiloHost host = await SiloHost.StartAsync(settings, SiloHost.JoinTimeout, stop);
            await WaitForSilosAsync(host, silos, log, stop);
            await new Dispatcher(host, job, fingerprint, ledger, log).RunAsync(stop);
            return Report(ledger, output);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            string advice = checkpoint is null
                ? "Use --checkpoint FILE to keep finished pieces."
                : $"They are in {checkpointPath}: run the same command to go on.";
            log.WriteLine($"Stopped with {ledger.Finished} of {plan.PieceCount} pieces finished. {advice}");
            throw;
        }
    }

    private static IntegrationPlan Plan(Job job)
    {
        try
        {
            return job.CreatePlan();
        }
        catch (ArgumentOutOfRangeException exception)
        {
            string advice = exception.Message.Split(" (Parameter")[0];
            throw new ClusterException($"{advice} Raise --piece-size.", exception);
        }
    }

    private static string Fingerprint(Job job, Integrand integrand)
    {
        try
        {
            return job.Fingerprint(integrand);
        }
        catch (Exception exception)
        {
            throw new ClusterException($"The job failed at its first points. {exception.GetType().Name}: {exception.Message}", exception);
        }
    }

    private static async Task WaitForSilosAsync(SiloHost host, int wanted, TextWriter log, CancellationToken stop)
    {
        int reported = 0;
        int up;
        while ((up = host.ActiveSilos().Count) < wanted && !host.IsEvicted)
        {
            if (up != reported)
            {
                log.WriteLine($"{up} of {wanted} silos are up.");
                reported = up;
            }

            await Task.Delay(CountInterval, stop);
        }
    }

    private static Estimate Report(Ledger ledger, TextWriter output)
    {
        Estimate estimate = ledger.Merge();
        output.WriteLine($"The integral is {Job.ExactValue}; the estimate is {estimate}.");
        output.WriteLine(FormattableString.Invariant($"In full: mean {estimate.Mean:R}, standard error {estimate.StandardError:R}."));
        output.WriteLine("Pieces by silo:");
        foreach ((string source, int count) in ledger.PiecesBySource)
        {
            output.WriteLine($"  {source}: {count}");
        }

        return estimate;
    }
}
