using System.Net;
using System.Net.Sockets;
using Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PaperStudy;

namespace SpecializedQmc.Tests.Examples;

public class ExampleTests
{
    [Fact]
    public void Regular_shifted_errors_are_within_a_factor_three_of_the_papers_captions() => Assert.All(Printed.Captions, caption =>
    {
        IReadOnlyList<Estimate> estimates = HistogramSection.Run(Variant.Shifted(caption.Family)[0], caption, replicates: 300, seed: 1);
        Output[] outputs = Problem.Sums(caption.Dimensions).Outputs;
        Assert.InRange(outputs[0].Error(estimates[0]) / (25 * caption.H0), 1 / 3.0, 3);
        Assert.InRange(outputs[1].Error(estimates[1]) / (25 * caption.H1), 1 / 3.0, 3);
    });

    [Fact]
    public void The_activity_network_has_its_known_probability() =>
        Assert.Equal(0.0696, Integrator.Integrate(new SobolSequence(12, randomization: Randomization.LinearScramble, seed: 1), Problem.Network.Integrand, 1 << 17, 8).Mean, 0.0005);

    [Fact]
    public async Task Two_silos_one_stopped_mid_run_give_the_bits_of_the_local_run()
    {
        (IPEndPoint first, IPEndPoint second) = FreeLoopbackPorts();
        var job = new Job(Seed: 7, Points: 200_000, Replicates: 6, PieceSize: 4096);
        using IHost staying = await Silos.StartAsync(first, first);
        using IHost leaving = await Silos.StartAsync(second, first);
        IGrainFactory grains = staying.Services.GetRequiredService<IGrainFactory>();
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while ((await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true)).Count < 2)
        {
            await Task.Delay(50, deadline.Token);
        }

        // The worker that sees the second silo's tenth piece stops it, while the other workers' pieces are under way.
        int bySecond = 0;
        int afterStop = 0;
        bool stopped = false;
        Estimate estimate = await Coordinator.RunAsync(grains, job, inFlight: 2, OnPiece, deadline.Token);
        await staying.StopAsync();

        Assert.True(bySecond >= 10 && afterStop > 0, $"{bySecond} pieces ran on the second silo, and {afterStop} after it had stopped.");
        Assert.Equal(Integrator.Integrate(job.CreateSequence(), Job.Integrand, job.Points, job.Replicates).ReplicateMeans, estimate.ReplicateMeans);

        void OnPiece(int port)
        {
            bool isTenth = port == second.Port && Interlocked.Increment(ref bySecond) == 10;
            lock (job)
            {
                afterStop += stopped ? 1 : 0;
                if (isTenth)
                {
                    leaving.StopAsync().GetAwaiter().GetResult();
                    stopped = true;
                }
            }
        }
    }

    private static (IPEndPoint, IPEndPoint) FreeLoopbackPorts()
    {
        using var a = new TcpListener(IPAddress.Loopback, 0);
        using var b = new TcpListener(IPAddress.Loopback, 0);
        a.Start();
        b.Start();
        return ((IPEndPoint)a.LocalEndpoint, (IPEndPoint)b.LocalEndpoint);
    }
}
