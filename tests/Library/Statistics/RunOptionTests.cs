using static SpecializedQmc.Tests.Statistics.KnownModels;

namespace SpecializedQmc.Tests.Statistics;

public class RunOptionTests
{
    private const int Points = 20_011;

    private static readonly Dictionary<string, Func<RunOptions, Estimate[]>> Runs = new()
    {
        ["quantile"] = options => [Integrator.Quantile(Sobol(4, 1), G, 0.9, Points, 3, options)],
        ["shortfall"] = options => [Integrator.ExpectedShortfall(Sobol(4, 1), G, 0.9, Points, 3, options)],
        ["indices"] = options => [.. Sensitivity.Analyze(Sobol(8, 1), G, Points, 3, options).First],
        ["split"] = options => [Integrator.SplitVariance(Sobol(4, 1), G, Points, 3, options).Gain],
    };

    public static TheoryData<string> Names => [.. Runs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_thread_count_changes_no_bit_and_progress_rises_to_one(string name)
    {
        var progress = new ProgressLog();
        Assert.Equal(Bits(new() { Threads = 1 }), Bits(new() { Threads = 7, Progress = progress }));
        progress.AssertRoseToOne();

        double[] Bits(RunOptions options) =>
            [.. Runs[name](options).SelectMany(estimate => estimate.ReplicateMeans.Append(estimate.ConfidenceInterval().Low))];
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_run_can_be_cancelled_under_way(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() => Runs[name](ProgressLog.CancellingAtFirstReport()));
}
