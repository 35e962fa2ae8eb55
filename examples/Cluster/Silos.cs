using System.Net;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Cluster;

static class Silos
{
    /// <summary>Starts a silo. The first keeps the list of members in memory, so it must outlive the run; the others may come and go.</summary>
    public static async Task<IHost> StartAsync(IPEndPoint own, IPEndPoint first)
    {
        IHost host = new HostBuilder()
            .UseConsoleLifetime()
            .UseOrleans(silo => silo
                .UseDevelopmentClustering(first)
                .ConfigureEndpoints(own.Address, own.Port, gatewayPort: 0)
                .Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = "specialized-qmc"))
            .Build();
        await host.StartAsync();
        return host;
    }
}
