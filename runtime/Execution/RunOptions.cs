namespace SpecializedQmc;

/// <summary>How long work runs. Results never depend on these settings.</summary>
public sealed class RunOptions
{
    internal static readonly RunOptions Default = new();

    /// <summary>The most threads to use. The default is one per core.</summary>
    public int Threads
    {
        get;
        init =>
            field = value > 0
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(Threads), value, "The thread count must be 1 or more. Leave it unset to use all cores.");
    } = Environment.ProcessorCount;

    /// <summary>Receives the fraction done, rising to 1, one call at a time and possibly on a worker thread.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The same settings for one stage of a longer job.</summary>
    internal RunOptions Stage(double from, double to) => new()
    {
        Threads = Threads,
        CancellationToken = CancellationToken,
        Progress = Progress is null ? null : new StageProgress(Progress, from, to),
    };

    internal RunOptions Silent() => new() { Threads = Threads, CancellationToken = CancellationToken };

    private sealed class StageProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(value == 1 ? to : from + value * (to - from));
    }
}
