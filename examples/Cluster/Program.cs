// Spreads one integration over Orleans silos. With no options it runs on one embedded silo.
using System.Collections.Concurrent;
using System.CommandLine;
using System.Net;
using Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SpecializedQmc;

Option<IPEndPoint?> listen = Endpoint("--listen", "This silo's address and port. The default is 127.0.0.1:11111. Silos trust each other: use a private network.");
Option<IPEndPoint?> join = Endpoint("--join", "Work for the coordinator at this address and port, until stopped.");
Option<int> silos = new("--silos") { Description = "Wait until this many silos are up, this one included.", DefaultValueFactory = _ => 1 };
Option<long> points = new("--points") { Description = "The points in each of 16 replicates.", DefaultValueFactory = _ => 1 << 20 };
points.Validators.Add(result =>
{
    if (result.Tokens is [{ } token] && long.TryParse(token.Value, out long value) && value is < 1 or > 1L << 38)
    {
        result.AddError("--points must be from 1 to 2^38.");
    }
});

RootCommand command = new("Integrates over a cluster of Orleans silos.") { listen, join, silos, points };
command.SetAction(async (parsed, cancellation) =>
{
    IPEndPoint own = parsed.GetValue(listen) ?? new(IPAddress.Loopback, 11111);
    using IHost host = await Silos.StartAsync(own, parsed.GetValue(join) ?? own);
    if (parsed.GetValue(join) is not null)
    {
        Console.WriteLine($"Working at {own}. Press Ctrl+C to leave.");
        await host.WaitForShutdownAsync(cancellation);
        return;
    }

    IGrainFactory grains = host.Services.GetRequiredService<IGrainFactory>();
    int up;
    while ((up = (await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, cancellation)).Count) < parsed.GetValue(silos))
    {
        Console.WriteLine($"{up} of {parsed.GetValue(silos)} silos are up.");
        await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
    }

    ConcurrentDictionary<int, int> pieces = [];
    var job = new Job(Seed: 42, parsed.GetValue(points), Replicates: 16, PieceSize: 1 << 18);
    Estimate estimate = await Coordinator.RunAsync(grains, job, 2 * up * Environment.ProcessorCount, port => pieces.AddOrUpdate(port, 1, (_, count) => count + 1), cancellation);
    Console.WriteLine($"The integral is 1; the estimate is {estimate}.");
    Console.WriteLine($"Pieces by silo port: {string.Join(", ", pieces.Select(pair => $"{pair.Key}: {pair.Value}"))}");
    await host.StopAsync(cancellation);
});
return await command.Parse(args).InvokeAsync();

static Option<IPEndPoint?> Endpoint(string name, string description) => new(name)
{
    Description = description,
    CustomParser = result =>
    {
        if (!IPEndPoint.TryParse(result.Tokens[0].Value, out IPEndPoint? endpoint) || endpoint.Port == 0)
        {
            result.AddError($"{name} needs an IP address and a port, such as 127.0.0.1:11112.");
        }

        return endpoint;
    },
};
