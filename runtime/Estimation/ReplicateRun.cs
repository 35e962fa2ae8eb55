using System.Collections.Concurrent;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Estimation;

/// <summary>
/// Sums an integrand over the replicates of a sequence, in parallel. Only the replicates under way hold exact sums,
/// unless the run is to be extended later.
/// </summary>
internal sealed class ReplicateRun
{
    /// <summary>Keeps progress moving and the threads evenly loaded.</summary>
    private const long LongestTask = 1 << 20;

    private const int TasksPerThread = 8;

    /// <summary>Replicates × sizes × outputs; each has a mean in memory.</summary>
    public const long MaxMeans = 1 << 23;

    /// <summary>Unfinished segments take 128 bytes each. With more than this, an extension evaluates their points again.</summary>
    private const long MostOpenSegments = 1 << 18;

    private readonly QmcSequence _sequence;
    private readonly Integrand _integrand;
    private readonly int _replicates;

    /// <summary>For a run that is extended: each replicate's sums over its whole segments.</summary>
    private readonly PackedSums[]? _finished;

    /// <summary>For a run that is extended: the unfinished segment, by replicate and output, if it is kept.</summary>
    private SegmentSum[]? _open;

    public ReplicateRun(QmcSequence sequence, Integrand integrand, int replicates, bool willExtend = false)
    {
        CheckInputs(sequence, integrand);
        Estimate.CheckReplicates(replicates);
        _sequence = sequence;
        _integrand = integrand;
        _replicates = replicates;
        _finished = willExtend ? new PackedSums[replicates] : null;
    }

    public long Points { get; private set; }

    /// <inheritdoc cref="RangeWalker.OnBlock"/>
    public Action<int, long, ReadOnlySpan<double>>? OnBlock { get; init; }

    private int Outputs => _integrand.Outputs;

    public static void CheckInputs(QmcSequence sequence, Integrand integrand)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        ArgumentNullException.ThrowIfNull(integrand);
        sequence.RequireRandomization(nameof(sequence));
    }

    /// <summary>The estimates, by size and output, at rising sizes beyond <see cref="Points"/>.</summary>
    public Estimate[][] ExtendTo(long[] sizes, RunOptions? options)
    {
        long meanCount = (long)_replicates * sizes.Length * Outputs;
        if (meanCount > MaxMeans)
        {
            throw new ArgumentException(FormattableString.Invariant(
                $"Replicates × sample sizes × outputs come to {meanCount}, past the limit of {MaxMeans}. Use fewer of one of them."));
        }

        double[][][] means = Array.ConvertAll(sizes, _ => NewMeans(Outputs, _replicates));
        Evaluate(sizes, means, new Workers(options));
        Points = sizes[^1];
        return [.. sizes.Zip(means, (size, byOutput) => Estimate.OfOneRun(byOutput, size))];
    }

    /// <summary>Room for a mean by output and replicate.</summary>
    public static double[][] NewMeans(int outputs, int replicates) => [.. Enumerable.Range(0, outputs).Select(_ => new double[replicates])];

    /// <summary>Each replicate is cut into the same ranges of whole segments, and each range of each replicate is a task.</summary>
    private void Evaluate(long[] sizes, double[][][] means, Workers workers)
    {
        long end = sizes[^1];
        long origin = Points - Points % SegmentSum.Length;
        long length = RangeLength(end - origin, workers.Threads);
        long ranges = (end - origin + length - 1) / length;
        SegmentSum[]? resumed = _open;
        bool keepsOpen = _finished is not null && (long)_replicates * Outputs <= MostOpenSegments;
        _open = keepsOpen ? new SegmentSum[_replicates * Outputs] : null;

        ConcurrentDictionary<int, ReplicateTotal> underWay = [];
        workers.Run(checked(ranges * _replicates), () =>
        {
            var walker = new RangeWalker(_sequence, _integrand) { OnBlock = OnBlock };
            return task => RunTask(task, walker);
        });

        void RunTask(long task, RangeWalker walker)
        {
            int replicate = (int)(task / ranges);
            long range = task % ranges;
            long from = origin + range * length;
            long to = Math.Min(end, from + length);
            if (range == 0 && resumed is not null)
            {
                walker.Begin(replicate, Points, resumed.AsSpan(replicate * Outputs, Outputs));
            }
            else
            {
                walker.Begin(replicate, from, []);
            }

            RangeSums sums = Walk(walker, to, sizes, next => StopIfDue(workers, task, to - next));
            if (to == end && _open is not null)
            {
                walker.Open.CopyTo(_open, replicate * Outputs);
            }

            ReplicateTotal total = underWay.GetOrAdd(replicate, _ => new(_finished?[replicate] ?? default, Outputs));
            long added = total.Add(range, sums, (sizeIndex, atSize) => atSize.WriteMeans(sizes[sizeIndex], means[sizeIndex], replicate));
            if (added == ranges)
            {
                _finished?[replicate] = total.Sums;
                underWay.TryRemove(replicate, out _);
            }
        }
    }

    private static RangeSums Walk(RangeWalker walker, long to, long[] sizes, Action<long> beforeBlock)
    {
        int found = Array.BinarySearch(sizes, walker.Next + 1);
        int firstSizeIndex = found < 0 ? ~found : found;
        List<PackedSums> atSizes = [];
        for (int i = firstSizeIndex; i < sizes.Length && sizes[i] <= to; i++)
        {
            walker.AdvanceTo(sizes[i], beforeBlock);
            atSizes.Add(walker.Sums(withOpen: true));
        }

        walker.AdvanceTo(to, beforeBlock);
        return new(firstSizeIndex, atSizes, walker.Sums(withOpen: false));
    }

    /// <summary>
    /// A failure stops every task at its next block, with one exception. When a value is not finite, an earlier range
    /// that is nearly done goes on, so that a small run names the same first such value for any thread count.
    /// </summary>
    private static void StopIfDue(Workers workers, long task, long pointsLeft)
    {
        const long NearlyDone = 4 * SegmentSum.Length;
        bool goesOn = workers.LowestFailure is { Exception: NotFiniteNumberException } failure
            && task < failure.Task
            && pointsLeft <= NearlyDone;
        if (!goesOn)
        {
            workers.ThrowIfStopped();
        }
    }

    /// <summary>Whole replicates where there are enough of them, since each thread builds the replicates that it touches.</summary>
    private long RangeLength(long points, int threads)
    {
        long ranges = ((long)TasksPerThread * threads + _replicates - 1) / _replicates;
        long segments = points / ranges / SegmentSum.Length + 1;
        return Math.Min(LongestTask, segments * SegmentSum.Length);
    }
}
