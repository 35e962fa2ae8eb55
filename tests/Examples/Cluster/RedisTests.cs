using System.Net;
using StackExchange.Redis;

namespace SpecializedQmc.Tests.Examples;

/// <summary>Real processes, with the list of silos in Redis. Tests in one class take turns, as sharing a server needs.</summary>
public class RedisTests
{
    private const int LongRun = 1 << 20;
    private const int ShortRun = 1 << 12;

    private static readonly Lazy<string> LongResult = new(() => ClusterProcess.LocalResult(LongRun));

    private static string Server => $"localhost:{RedisFactAttribute.Port}";

    [RedisFact]
    public async Task A_run_survives_the_killing_of_a_worker_and_then_of_its_coordinator()
    {
        await EmptyRedisAsync();
        using var file = new ScratchFile();
        IPEndPoint survivorAt = Loopback.FreeEndpoint();
        IPEndPoint victimAt = Loopback.FreeEndpoint();
        using ClusterProcess survivor = await StartWorkerAsync(survivorAt);
        using ClusterProcess victim = await StartWorkerAsync(victimAt);

        using ClusterProcess killed = StartCoordinator(LongRun, "--silos", 3, "--checkpoint", file.Path);
        await killed.Output.WaitForAsync("at a time", times: 3);
        await killed.Output.WaitForAsync("Finished");
        victim.Kill();
        killed.Kill();
        int kept = File.ReadLines(file.Path).Count() - 1;
        Assert.InRange(kept, 1, 255);

        using ClusterProcess resumed = StartCoordinator(LongRun, "--silos", 2, "--checkpoint", file.Path);
        string report = await resumed.ExpectExitAsync(0);
        Assert.Contains(LongResult.Value, report);
        Assert.Contains($"  checkpoint: {kept}\n", report);
        Assert.Contains($"  {survivorAt}: ", report);

        survivor.Signal("TERM");
        Assert.DoesNotContain("join again", await survivor.ExpectExitAsync(0));
    }

    [RedisFact]
    public async Task The_pieces_of_a_frozen_worker_are_retried_and_it_joins_again_when_it_thaws()
    {
        await EmptyRedisAsync();
        IPEndPoint workerAt = Loopback.FreeEndpoint();
        using ClusterProcess worker = await StartWorkerAsync(workerAt);
        using ClusterProcess coordinator = StartCoordinator(LongRun, "--silos", 2);
        await coordinator.Output.WaitForAsync("at a time", times: 2);
        worker.Signal("STOP");

        string report = await coordinator.ExpectExitAsync(0);
        Assert.Matches($@"Piece \d+ was lost on silo {workerAt}: .+ Retrying", report);
        Assert.Contains(LongResult.Value, report);

        worker.Signal("CONT");
        await worker.Output.WaitForAsync("Working at", times: 2);
    }

    [RedisFact]
    public async Task A_worker_joins_again_when_Redis_has_lost_the_list()
    {
        await EmptyRedisAsync();
        using ClusterProcess worker = await StartWorkerAsync(Loopback.FreeEndpoint());
        await EmptyRedisAsync();

        using ClusterProcess coordinator = StartCoordinator(ShortRun, "--silos", 2);
        string report = await coordinator.ExpectExitAsync(0);
        await worker.Output.WaitForAsync("Working at", times: 2);
        Assert.Contains(ClusterProcess.LocalResult(ShortRun), report);
    }

    [RedisFact]
    public async Task A_run_starts_although_every_listed_silo_is_dead()
    {
        await EmptyRedisAsync();
        using ClusterProcess first = await StartWorkerAsync(Loopback.FreeEndpoint());
        using ClusterProcess second = await StartWorkerAsync(Loopback.FreeEndpoint());
        first.Kill();
        second.Kill();

        using ClusterProcess coordinator = StartCoordinator(ShortRun);
        Assert.Contains(ClusterProcess.LocalResult(ShortRun), await coordinator.ExpectExitAsync(0));
    }

    private static ClusterProcess StartCoordinator(int points, params object[] options) =>
        new(["--redis", Server, "--listen", Loopback.FreeEndpoint(), "--points", points, "--piece-size", 65536, .. options]);

    private static async Task<ClusterProcess> StartWorkerAsync(IPEndPoint own)
    {
        var worker = new ClusterProcess("--redis", Server, "--worker", "--listen", own);
        try
        {
            await worker.Output.WaitForAsync("Working at");
            return worker;
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }

    private static async Task EmptyRedisAsync()
    {
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync($"{Server},allowAdmin=true");
        await redis.GetServers().Single().FlushDatabaseAsync();
    }
}
