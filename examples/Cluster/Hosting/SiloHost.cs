using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Cluster;

/// <summary>One silo, from joining a cluster to leaving it.</summary>
sealed class SiloHost : IAsyncDisposable
{
    /// <summary>Leaving means writing to the list of silos, whose keeper may have gone.</summary>
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Joining waits until every silo on the list has answered or has been declared dead.</summary>
    public static readonly TimeSpan JoinTimeout = TimeSpan.FromMinutes(2);

    private const string ClusterName = "specialized-qmc";

    private readonly IHost _host;
    private readonly Eviction _eviction = new();

    private SiloHost(SiloSettings settings)
    {
        _host = new HostBuilder()
            .UseOrleans(silo => Configure(silo, settings))
            .ConfigureServices(services => services
                .AddSingleton(settings)
                .AddSingleton<PieceClient>()
                .AddSingleton<IFatalErrorHandler>(_eviction)
                .AddSingleton<IHostLifetime, NoSignals>())
            .Build();
    }

    /// <summary>Orleans has given this silo up, most often because the others declared it dead. It cannot come back.</summary>
    public bool IsEvicted => _eviction.HasHappened;

    public SiloAddress Address => Service<ILocalSiloDetails>().SiloAddress;

    /// <exception cref="ClusterException">The silo failed to join, or took longer than <paramref name="patience"/>.</exception>
    public static async Task<SiloHost> StartAsync(SiloSettings settings, TimeSpan patience, CancellationToken stop)
    {
        var silo = new SiloHost(settings);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(patience);
        try
        {
            await silo._host.StartAsync(deadline.Token).WaitAsync(deadline.Token);
            return silo;
        }
        catch (Exception exception)
        {
            string reason = deadline.IsCancellationRequested
                ? $"no success in {patience.TotalSeconds} s"
                : exception.GetBaseException().Message.TrimEnd('.');
            await silo.DisposeAsync();
            stop.ThrowIfCancellationRequested();
            throw new ClusterException(
                $"Cannot join the cluster: {reason}. Check that every silo can reach the --listen address of every other.", exception);
        }
    }

    public IPieceService PiecesOn(SiloAddress silo) => Service<PieceClient>().On(silo);

    /// <summary>The silos that are up, as far as this one has heard.</summary>
    public IReadOnlyList<SiloAddress> ActiveSilos() =>
    [
        .. Service<IClusterMembershipService>().CurrentSnapshot.Members.Values
            .Where(member => member.Status == SiloStatus.Active)
            .Select(member => member.SiloAddress),
    ];

    /// <summary>Asks the keeper of the list whether this silo is on it. A keeper that has restarted has an empty list.</summary>
    public async Task<bool> IsListedAsync(CancellationToken stop)
    {
        MembershipTableData list = await Service<IMembershipTable>().ReadAllAsync(stop).WaitAsync(stop);
        return list.TryGet(Address)?.Item1.Status == SiloStatus.Active;
    }

    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(StopTimeout);

        // A failed farewell costs nothing: the others notice the silence instead.
        await LeaveAsync(deadline.Token).WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static void Configure(ISiloBuilder silo, SiloSettings settings)
    {
        if (settings.Redis is DnsEndPoint redis)
        {
            silo.UseRedisClustering(options => options.ConfigurationOptions = Connectivity.RedisOptions(redis));
        }
        else
        {
            silo.UseDevelopmentClustering(settings.Coordinator ?? settings.Own);
        }

        silo.ConfigureEndpoints(settings.Own.Address, settings.Own.Port, gatewayPort: 0);
        silo.AddGrainService<PieceService>();
        silo.Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = ClusterName);
        silo.Configure<SiloMessagingOptions>(options => options.ResponseTimeout = settings.ResponseTimeout);

        // Nobody can join while a dead silo is listed as active, so deaths must be noticed soon. A false alarm costs only a few pieces.
        silo.Configure<ClusterMembershipOptions>(options =>
        {
            options.ProbeTimeout = TimeSpan.FromSeconds(2);
            options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
            options.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        });
    }

    private async Task LeaveAsync(CancellationToken deadline)
    {
        using (_host)
        {
            await _host.StopAsync(deadline);
        }
    }

    private T Service<T>()
        where T : notnull => _host.Services.GetRequiredService<T>();

    /// <summary>Replaces Orleans' handler, which aborts the process.</summary>
    private sealed class Eviction : IFatalErrorHandler
    {
        private volatile bool _hasHappened;

        public bool HasHappened => _hasHappened;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => _hasHappened = true;
    }

    /// <summary>Replaces the host's handler of Ctrl+C and SIGTERM, so that the command line alone decides how to stop.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
