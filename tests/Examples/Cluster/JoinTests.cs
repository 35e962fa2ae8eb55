using System.Net;

namespace SpecializedQmc.Tests.Examples;

/// <summary>Real processes, with the list of silos in the coordinator.</summary>
public class JoinTests
{
    private const int Points = 1 << 19;

    [LinuxFact]
    public async Task A_worker_outlives_a_stopped_coordinator_and_helps_the_next_to_resume()
    {
        using var file = new ScratchFile();
        IPEndPoint own = Loopback.FreeEndpoint();
        IPEndPoint workerAt = Loopback.FreeEndpoint();
        object[] run = ["--listen", own, "--silos", 2, "--points", Points, "--piece-size", 16384, "--checkpoint", file.Path];
        using var worker = new ClusterProcess("--listen", workerAt, "--join", own);

        using var stopped = new ClusterProcess(run);
        await stopped.Output.WaitForAsync("Finished 1 of 512");
        stopped.Signal("TERM");
        string farewell = await stopped.ExpectExitAsync(130);
        int kept = File.ReadLines(file.Path).Count() - 1;
        Assert.InRange(kept, 1, 511);
        Assert.Contains($"Stopped with {kept} of 512 pieces finished", farewell);

        using var resumed = new ClusterProcess(run);
        string report = await resumed.ExpectExitAsync(0);
        Assert.Contains(ClusterProcess.LocalResult(Points), report);
        Assert.Contains($"  checkpoint: {kept}\n", report);
        Assert.Contains($"  {workerAt}: ", report);
        Assert.Equal(1 + 512, File.ReadLines(file.Path).Count());

        worker.Signal("TERM");
        Assert.DoesNotContain("Exception", await worker.ExpectExitAsync(0));
    }
}
