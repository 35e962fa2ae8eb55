using System.Net;
using Cluster;

namespace SpecializedQmc.Tests.Examples;

/// <summary>Silos inside the test process, where an integrand can be held up or made to fail.</summary>
public sealed class SiloTests : IDisposable
{
    private static readonly Job Job = new(Seed: 7, Points: 4096, Replicates: 2 * Environment.ProcessorCount, PieceSize: 4096);

    private readonly Transcript _log = new();
    private readonly CancellationTokenSource _deadline = new(Transcript.Patience);
    private readonly TaskCompletionSource _gate = new();

    public void Dispose()
    {
        _gate.TrySetResult();
        _deadline.Dispose();
        _log.Dispose();
    }

    [LinuxFact]
    public async Task Pieces_outlast_the_time_out_and_two_hosts_with_one_port_get_two_rows()
    {
        var reached = new TaskCompletionSource();
        var first = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = Gated(new()), ResponseTimeout = TimeSpan.FromSeconds(5) };
        SiloSettings second = first with
        {
            Own = new(IPAddress.Parse("127.0.0.2"), first.Own.Port),
            Coordinator = first.Own,
            Integrand = Gated(reached),
        };
        Task<Estimate> run = CoordinateAsync(first, silos: 2);
        await using SiloHost worker = await JoinAsync(second);
        await reached.Task.WaitAsync(_deadline.Token);
        await Task.Delay(first.ResponseTimeout * 1.5);
        _gate.SetResult();

        AssertLocalBits(await run);
        Assert.DoesNotContain("Retrying", _log.ToString());
        Assert.Contains($"  {first.Own}: {Environment.ProcessorCount}\n", _log.ToString());
        Assert.Contains($"  {second.Own}: {Environment.ProcessorCount}\n", _log.ToString());
    }

    [Fact]
    public async Task The_pieces_of_a_silo_that_leaves_are_retried_with_the_reason()
    {
        var reached = new TaskCompletionSource();
        var first = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = Gated(new()) };
        var second = new SiloSettings(Loopback.FreeEndpoint()) { Coordinator = first.Own, Integrand = Gated(reached) };
        Task<Estimate> run = CoordinateAsync(first, silos: 2);
        await using (await JoinAsync(second))
        {
            await reached.Task.WaitAsync(_deadline.Token);
        }

        await _log.WaitForAsync($@"Piece \d+ was lost on silo {second.Own}: .+ Retrying \(try 2 of 8\)");
        _gate.SetResult();
        AssertLocalBits(await run);
    }

    [Fact]
    public async Task A_silo_with_another_integrand_gets_no_pieces()
    {
        var first = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = Gated(new()) };
        var second = new SiloSettings(Loopback.FreeEndpoint()) { Coordinator = first.Own, Integrand = Integrand.FromPoint(x => x[0]) };
        Task<Estimate> run = CoordinateAsync(first, silos: 2);
        await using SiloHost worker = await JoinAsync(second);
        await _log.WaitForAsync($"Silo {second.Own} gets no pieces: its sequence or integrand differs");
        _gate.SetResult();
        AssertLocalBits(await run);
    }

    [Fact]
    public async Task A_failing_integrand_ends_the_run_with_its_message_and_no_retry()
    {
        var settings = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = InPieces(() => throw new TimeoutException("No quote.")) };
        ClusterException failure = await Assert.ThrowsAsync<ClusterException>(() => CoordinateAsync(settings, silos: 1));
        Assert.Matches(@"The integrand failed in piece \d+ .* TimeoutException: No quote\.", failure.Message);
        Assert.DoesNotContain("Retrying", _log.ToString());
    }

    [Fact]
    public async Task A_piece_that_nobody_asks_after_is_dropped_and_stops()
    {
        int blocks = 0;
        var slow = Integrand.FromBlock((_, values) =>
        {
            Interlocked.Increment(ref blocks);
            Thread.Sleep(10);
            values.Fill(1);
        });
        var settings = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = slow, Lease = TimeSpan.FromMilliseconds(200) };
        await using SiloHost silo = await SiloHost.StartAsync(settings, Transcript.Patience, _deadline.Token);
        var ticket = Guid.NewGuid();
        Job endless = Job with { Points = 1L << 30, PieceSize = 1L << 30 };
        Assert.Equal(PieceState.Running, (await silo.PiecesOn(silo.Address).Begin(ticket, endless, piece: 0)).State);
        await Task.Delay(10 * settings.Lease);
        Assert.Equal(PieceState.Dropped, (await silo.PiecesOn(silo.Address).Poll(ticket)).State);

        int afterDrop = blocks;
        await Task.Delay(settings.Lease);
        Assert.InRange(blocks, Math.Max(afterDrop, 1), afterDrop + 1);
    }

    [Fact]
    public async Task An_integrand_that_does_not_repeat_its_values_ends_the_run()
    {
        var settings = new SiloSettings(Loopback.FreeEndpoint()) { Integrand = Integrand.FromPoint(_ => Random.Shared.NextDouble()) };
        Assert.Contains("pure function", (await Assert.ThrowsAsync<ClusterException>(() => CoordinateAsync(settings, silos: 1))).Message);
    }

    private static void AssertLocalBits(Estimate estimate) => Assert.Equal(
        Integrator.Integrate(Job.CreateSequence(), Integrand.FromPoint(Product), Job.Points, Job.Replicates).ReplicateMeans,
        estimate.ReplicateMeans);

    private static double Product(ReadOnlySpan<double> x) => x[0] * x[1];

    /// <summary>Runs the action at the last point of each piece, which a fingerprint does not reach.</summary>
    private static Integrand InPieces(Action action)
    {
        HashSet<double> lastPoints =
            [.. Enumerable.Range(0, Job.Replicates).Select(r => Job.CreateSequence().Replicate(r).GetCoordinate(Job.Points - 1, 0))];
        return Integrand.FromPoint(x =>
        {
            if (lastPoints.Contains(x[0]))
            {
                action();
            }

            return Product(x);
        });
    }

    private Integrand Gated(TaskCompletionSource reached) => InPieces(() =>
    {
        Task.Run(reached.TrySetResult);
        _gate.Task.Wait();
    });

    private Task<Estimate> CoordinateAsync(SiloSettings settings, int silos) =>
        Task.Run(() => Coordinator.RunAsync(settings, Job, silos, checkpointPath: null, _log, _log, _deadline.Token));

    private async Task<SiloHost> JoinAsync(SiloSettings settings)
    {
        await _log.WaitForAsync("1 of 2 silos are up");
        return await SiloHost.StartAsync(settings, Transcript.Patience, _deadline.Token);
    }
}
