using System.Net;

namespace Cluster;

/// <summary>Keeps a silo in the cluster until stopped. A silo that has lost its place cannot return, so a new one replaces it.</summary>
static class Worker
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan CheckTimeout = TimeSpan.FromSeconds(10);

    /// <summary>A coordinator can end while a worker is joining it, and the next one should not be kept waiting.</summary>
    private static readonly TimeSpan CoordinatorPatience = TimeSpan.FromSeconds(20);

    public static async Task RunAsync(SiloSettings settings, TextWriter output, CancellationToken stop)
    {
        try
        {
            // Only at first is a fault likely to be a mistake in the options. Later ones are waited out.
            await Connectivity.CheckAsync(settings, stop);
            while (true)
            {
                await ServeOnceAsync(settings, output, stop);
                await Task.Delay(CheckInterval, stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            output.WriteLine("Stopped.");
        }
    }

    private static async Task ServeOnceAsync(SiloSettings settings, TextWriter output, CancellationToken stop)
    {
        try
        {
            if (settings.Coordinator is not null)
            {
                await WaitForCoordinatorAsync(settings.Coordinator, output, stop);
            }

            await Connectivity.CheckAsync(settings, stop);
            TimeSpan patience = settings.Coordinator is null ? SiloHost.JoinTimeout : CoordinatorPatience;
            await using SiloHost silo = await SiloHost.StartAsync(settings, patience, stop);
            output.WriteLine($"Working at {settings.Own}. Press Ctrl+C to leave.");
            string? loss;
            while ((loss = await FindLossAsync(silo, settings, stop)) is null)
            {
                await Task.Delay(CheckInterval, stop);
            }

            output.WriteLine($"{loss} This worker will join again.");
        }
        catch (ClusterException exception)
        {
            output.WriteLine($"{exception.Message} This worker will try again.");
        }
    }

    private static async Task WaitForCoordinatorAsync(IPEndPoint coordinator, TextWriter output, CancellationToken stop)
    {
        if (await Connectivity.IsListeningAsync(coordinator, stop))
        {
            return;
        }

        output.WriteLine($"Waiting for a coordinator at {coordinator}. Press Ctrl+C to leave.");
        while (!await Connectivity.IsListeningAsync(coordinator, stop))
        {
            await Task.Delay(CheckInterval, stop);
        }
    }

    /// <summary>Why the silo is no longer part of a cluster, or null while it is.</summary>
    private static async Task<string?> FindLossAsync(SiloHost silo, SiloSettings settings, CancellationToken stop)
    {
        if (silo.IsEvicted)
        {
            return "The cluster has given this silo up for dead.";
        }

        try
        {
            bool isListed = await silo.IsListedAsync(stop).WaitAsync(CheckTimeout, stop);
            return isListed ? null : "This silo is no longer on the cluster's list.";
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            // Silos work on while Redis is away, but a coordinator takes its list with it.
            return settings.Coordinator is null ? null : $"The coordinator at {settings.Coordinator} has gone.";
        }
    }
}
