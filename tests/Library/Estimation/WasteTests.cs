namespace SpecializedQmc.Tests.Estimation;

/// <summary>The live heap is that of the whole process, so nothing else runs beside these tests.</summary>
[CollectionDefinition(nameof(WasteTests), DisableParallelization = true)]
[Collection(nameof(WasteTests))]
public class WasteTests
{
    private const long ResultBytes = 64 << 20;

    private static readonly QmcSequence Sequence = new MonteCarloSequence(1, seed: 1);

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(0, true)]
    [InlineData(1, true)]
    public void A_failure_stops_the_other_thread_within_a_few_blocks(int failingReplicate, bool isNaN)
    {
        double mark = Sequence.Replicate(failingReplicate).GetCoordinate(0, 0);
        using var bothRunning = new CountdownEvent(2);
        using var started = new ThreadLocal<bool>();
        long later = 0;
        Assert.Throws(isNaN ? typeof(NotFiniteNumberException) : typeof(TimeoutException), () =>
            Integrator.Integrate(Sequence, Integrand.FromBlock(Evaluate), 1 << 19, 32, new() { Threads = 2 }));
        Assert.InRange(later, 1, 50);

        void Evaluate(PointBlock block, Span<double> values)
        {
            if (!started.Value)
            {
                started.Value = true;
                bothRunning.Signal();
                bothRunning.Wait(TimeSpan.FromSeconds(30));
            }

            bool fails = block[0][0] == mark;
            values.Fill(!fails ? 1 : isNaN ? double.NaN : throw new TimeoutException());

            // A slow block, so that the failure has time to unwind. Each replicate has 512 of them.
            Interlocked.Increment(ref later);
            Thread.Sleep(fails ? 0 : 20);
        }
    }

    [Theory]
    [InlineData(65_536, 128)]
    [InlineData(8, 1_000_000)]
    public void The_largest_runs_hold_a_small_multiple_of_their_results(int outputs, int replicates)
    {
        var integrand = Integrand.FromBlock((block, values) => values.Fill(block[0][0]), outputs);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long most = 0;
        int reports = 0;
        var progress = new ProgressLog(() =>
        {
            if (++reports % 60 == 0)
            {
                most = Math.Max(most, GC.GetTotalMemory(forceFullCollection: true) - before);
            }
        });
        IReadOnlyList<Estimate> estimates = Integrator.IntegrateOutputs(Sequence, integrand, 1, replicates, new() { Progress = progress, Threads = 2 });
        Assert.Equal(Sequence.Replicate(replicates - 1).GetCoordinate(0, 0), estimates[^1].ReplicateMeans[^1]);
        Assert.InRange(most, ResultBytes / 2, 3 * ResultBytes);
    }
}
