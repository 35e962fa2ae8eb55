using SpecializedQmc.Execution;

namespace SpecializedQmc.Estimation;

/// <summary>The sums of all replicates up to some index, which can be extended in parallel without evaluating a point twice.</summary>
internal sealed class ReplicateRun
{
    /// <summary>Keeps progress moving and the threads evenly loaded.</summary>
    private const long LongestTask = 1 << 20;

    /// <summary>Replicates × sizes × outputs; each has a sum in memory.</summary>
    private const long MaxSums = 1 << 23;

    private readonly QmcSequence _sequence;
    private readonly Integrand _integrand;
    private readonly int _replicates;

    /// <summary>By replicate and output: the finished segments, and the open one.</summary>
    private ExactSum[] _finished = [];
    private SegmentSum[] _open = [];

    public ReplicateRun(QmcSequence sequence, Integrand integrand, int replicates)
    {
        CheckInputs(sequence, integrand);
        Estimate.CheckReplicates(replicates);
        _sequence = sequence;
        _integrand = integrand;
        _replicates = replicates;
    }

    public long Points { get; private set; }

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
        options ??= RunOptions.Default;
        (long start, long end) = (Points, sizes[^1]);
        _sequence.CheckRange(0, end, "points");
        if ((long)_replicates * sizes.Length * Outputs > MaxSums)
        {
            throw new ArgumentException(FormattableString.Invariant($"Replicates × sample sizes × outputs pass the limit of {MaxSums}. Use fewer of one of them."));
        }

        // A task adds what it has at each size within its range to that size alone, and its total to the next and all later ones.
        int count = _replicates * Outputs;
        ExactSum[][] atSize = [.. sizes.Select(_ => NewSums(count))];
        ExactSum[][] fromSize = [start == 0 ? NewSums(count) : _finished, .. sizes.Select(_ => NewSums(count))];
        ExactSum[] finished = NewSums(count);
        var open = new SegmentSum[count];

        long origin = start - start % SegmentSum.Length;
        long length = TaskLength(end - origin, options.Threads);
        long tasksPerReplicate = (end - origin + length - 1) / length;
        var gate = new Lock();
        Workers.Run(checked(tasksPerReplicate * _replicates), options, () =>
        {
            var walker = new RangeWalker(_sequence, _integrand, options.CancellationToken);
            return task =>
            {
                (long replicate, long part) = Math.DivRem(task, tasksPerReplicate);
                (long from, long to, int at) = (Math.Max(start, origin + part * length), Math.Min(end, origin + (part + 1) * length), (int)replicate * Outputs);
                walker.Begin((int)replicate, from, from % SegmentSum.Length == 0 ? [] : _open.AsSpan(at, Outputs));
                int size = Array.BinarySearch(sizes, from + 1);
                for (size = size < 0 ? ~size : size; size < sizes.Length && sizes[size] <= to; size++)
                {
                    walker.AdvanceTo(sizes[size]);
                    Collect(walker, atSize[size], at, withOpen: true);
                }

                walker.AdvanceTo(to);
                Collect(walker, fromSize[size], at, withOpen: false);
                if (to == end)
                {
                    walker.Open.CopyTo(open, at);
                }
            };
        });

        var estimates = new Estimate[sizes.Length][];
        for (int size = 0; size <= sizes.Length; size++)
        {
            for (int i = 0; i < count; i++)
            {
                finished[i].Add(fromSize[size][i].Parts);
                atSize.ElementAtOrDefault(size)?[i].Add(finished[i].Parts);
            }

            if (size < sizes.Length)
            {
                estimates[size] = Estimate.FromSums(atSize[size], Outputs, sizes[size]);
            }
        }

        (_finished, _open, Points) = (finished, open, end);
        return estimates;

        void Collect(RangeWalker walker, ExactSum[] sums, int at, bool withOpen)
        {
            lock (gate)
            {
                for (int output = 0; output < Outputs; output++)
                {
                    walker.AddTo(sums[at + output], output, withOpen);
                }
            }
        }
    }

    private static ExactSum[] NewSums(int count) => [.. Enumerable.Range(0, count).Select(_ => new ExactSum())];

    /// <summary>Whole replicates where there are enough of them, since each thread builds the replicates that it touches.</summary>
    private long TaskLength(long points, int threads)
    {
        long parts = (8L * threads + _replicates - 1) / _replicates;
        return Math.Min(LongestTask, (points / parts / SegmentSum.Length + 1) * SegmentSum.Length);
    }
}
