using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Net;

namespace Cluster;

/// <summary>Turns the options into a worker or a coordinator, and its outcome into an exit code.</summary>
static class CommandLine
{
    private const int Failed = 1;
    private const int Interrupted = 130;
    private const int DefaultPort = 11111;
    private const int MaxSilos = 10_000;
    private const long MaxPoints = 1L << 38;

    private static readonly Option<IPEndPoint?> Listen = new("--listen")
    {
        Description = "This silo's address and port. The default is 127.0.0.1:11111. Silos trust each other: use a private network.",
        HelpName = "IP:PORT",
        CustomParser = ParseSilo,
    };

    private static readonly Option<IPEndPoint?> Join = new("--join")
    {
        Description = "Work for each coordinator that starts at this address and port, until stopped.",
        HelpName = "IP:PORT",
        CustomParser = ParseSilo,
    };

    private static readonly Option<DnsEndPoint?> Redis = new("--redis")
    {
        Description = "Keep the list of silos in this Redis server, so that the cluster outlives any coordinator.",
        HelpName = "HOST:PORT",
        CustomParser = ParseRedis,
    };

    private static readonly Option<bool> IsWorker = new("--worker")
    {
        Description = "With --redis: work for every coordinator of that cluster, until stopped.",
    };

    private static readonly Option<string?> CheckpointPath = new("--checkpoint")
    {
        Description = "Append finished pieces to this file, and skip those that it already holds.",
        HelpName = "FILE",
    };

    private static readonly Option<long> Silos = Count("--silos", 1, MaxSilos, "Wait until this many silos are up, this one included.");
    private static readonly Option<long> Points = Count("--points", 1 << 20, MaxPoints, "The points in each replicate.");
    private static readonly Option<long> PieceSize =
        Count("--piece-size", 1 << 18, MaxPoints, "The points in a piece, rounded up to a multiple of 4,096.");

    public static RootCommand Create()
    {
        RootCommand command = new("Integrates over a cluster of Orleans silos.")
        {
            Listen, Join, Redis, IsWorker, Silos, Points, PieceSize, CheckpointPath,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        // System.CommandLine listens for signals only once this method has returned its task.
        await Task.Yield();
        TextWriter output = parsed.InvocationConfiguration.Output;
        TextWriter log = TextWriter.Synchronized(parsed.InvocationConfiguration.Error);
        try
        {
            IPEndPoint own = parsed.GetValue(Listen) ?? new(IPAddress.Loopback, DefaultPort);
            var settings = new SiloSettings(own) { Coordinator = parsed.GetValue(Join), Redis = parsed.GetValue(Redis) };
            CheckCombination(parsed, settings);
            if (parsed.GetValue(IsWorker) || settings.Coordinator is not null)
            {
                await Worker.RunAsync(settings, output, stop);
                return 0;
            }

            var job = new Job(Job.DefaultSeed, parsed.GetValue(Points), Job.DefaultReplicates, parsed.GetValue(PieceSize));
            await Coordinator.RunAsync(settings, job, (int)parsed.GetValue(Silos), parsed.GetValue(CheckpointPath), output, log, stop);
            return 0;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return Interrupted;
        }
        catch (ClusterException exception)
        {
            log.WriteLine(exception.Message);
            return Failed;
        }
    }

    private static void CheckCombination(ParseResult parsed, SiloSettings settings)
    {
        bool joins = settings.Coordinator is not null;
        if (joins && settings.Redis is not null)
        {
            throw new ClusterException("With --redis, silos find each other through Redis. Use --worker instead of --join.");
        }

        if (parsed.GetValue(IsWorker) && !joins && settings.Redis is null)
        {
            throw new ClusterException("--worker needs a cluster to work for. Add --redis HOST:PORT or --join IP:PORT.");
        }

        if (settings.Own.Equals(settings.Coordinator))
        {
            throw new ClusterException($"{settings.Own} is the coordinator's address. Give this worker its own with --listen.");
        }

        if ((joins || parsed.GetValue(IsWorker)) && parsed.GetValue(CheckpointPath) is not null)
        {
            throw new ClusterException("A worker keeps no pieces. Give --checkpoint to the coordinator.");
        }
    }

    private static Option<long> Count(string name, long byDefault, long most, string description) => new(name)
    {
        Description = description,
        DefaultValueFactory = _ => byDefault,
        CustomParser = result =>
        {
            if (!long.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out long value) || value < 1 || value > most)
            {
                result.AddError($"{name} must be a whole number from 1 to {most}.");
            }

            return value;
        },
    };

    private static IPEndPoint? ParseSilo(ArgumentResult result)
    {
        string name = result.Argument.Name;
        if (!IPEndPoint.TryParse(result.Tokens[0].Value, out IPEndPoint? endpoint) || endpoint.Port == 0)
        {
            result.AddError($"{name} needs an IP address and a port, such as 127.0.0.1:11112.");
        }
        else if (endpoint.Address.Equals(IPAddress.Any) || endpoint.Address.Equals(IPAddress.IPv6Any))
        {
            result.AddError($"{name} needs the address that other silos will call, which {endpoint.Address} is not.");
        }

        return endpoint;
    }

    private static DnsEndPoint? ParseRedis(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        int colon = text.LastIndexOf(':');
        string host = colon < 0 ? "" : text[..colon];
        bool isHost = Uri.CheckHostName(host) switch
        {
            UriHostNameType.Dns or UriHostNameType.IPv4 => true,
            UriHostNameType.IPv6 => host.StartsWith('['),
            _ => false,
        };
        if (isHost && ushort.TryParse(text[(colon + 1)..], CultureInfo.InvariantCulture, out ushort port) && port > 0)
        {
            return new(host.Trim('[', ']'), port);
        }

        result.AddError("--redis needs a host and a port, such as localhost:6379, 127.0.0.1:6379 or [::1]:6379.");
        return null;
    }
}
