using System.Numerics;
using SpecializedQmc.Execution;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Quality;

/// <summary>Chooses one multiplier at a time, to minimise the sum of (pair score)⁴ over the other coordinates and all sizes.</summary>
/// <param name="bases">The prime base of each coordinate.</param>
/// <param name="sizes">The sample sizes.</param>
/// <param name="candidates">The most multipliers to try at once.</param>
/// <param name="options">Threads, progress and cancellation.</param>
/// <param name="column">For a coordinate and a multiplier, that coordinate of the largest sample.</param>
internal sealed class CoordinateDescent(int[] bases, int[] sizes, int candidates, RunOptions? options, Func<int, int, PointSet> column)
{
    private readonly RunOptions _options = options ?? RunOptions.Default;
    private readonly int[] _sizes = [.. sizes.Order()];
    private readonly int[] _multipliers = new int[bases.Length];
    private readonly uint[]?[] _bits = new uint[bases.Length][];

    public int[] Run(int passes, int[] keep)
    {
        for (int j = 0; j < keep.Length; j++)
        {
            Set(j, keep[j]);
        }

        double total = (double)passes * (bases.Length - keep.Length);
        long done = 0;
        for (int pass = 0; pass < passes; pass++)
        {
            for (int j = keep.Length; j < bases.Length; j++, done++)
            {
                Set(j, Choose(j, Candidates(j, pass), _options.Stage(done / total, (done + 1) / total)));
            }
        }

        return _multipliers;
    }

    private void Set(int j, int multiplier) => (_multipliers[j], _bits[j]) = (multiplier, Bits(j, multiplier));

    private uint[] Bits(int j, int multiplier) => BinaryHistogram.Reversed(Array.ConvertAll(column(j, multiplier).Cells(0, 2), cell => cell << 1));

    /// <summary>The present choice, then all others or a fixed pseudo-random sample of them.</summary>
    private int[] Candidates(int j, int pass)
    {
        var random = new RandomStream((ulong)pass, j);
        IEnumerable<int> all = Enumerable.Range(1, bases[j] - 1);
        IEnumerable<int> tried = bases[j] - 1 <= candidates ? all : all.Select(f => (Rank: random.Next(), f)).Order().Take(candidates).Select(pair => pair.f);
        return [.. tried.Prepend(Math.Max(1, _multipliers[j])).Distinct()];
    }

    private int Choose(int j, int[] tried, RunOptions stage)
    {
        // Near coordinates have the closest bases and the worst scores, so a bad candidate shows early.
        uint[][] others = [.. Enumerable.Range(0, bases.Length).Where(other => other != j && _bits[other] is not null).OrderBy(other => Math.Abs(other - j)).Select(other => _bits[other]!)];
        double[] costs = new double[tried.Length];
        double best = double.PositiveInfinity;
        var gate = new Lock();
        var workers = new Workers(stage);
        workers.Run(tried.Length, () =>
        {
            PairScorer[] scorers = [.. _sizes.Select(size => new PairScorer(size))];
            return i =>
            {
                uint[] bits = Bits(j, tried[i]);
                double cost = 0;

                // Giving up only above the best finished cost cannot change which candidate wins.
                for (int step = 0; step < scorers.Length * others.Length && cost <= Volatile.Read(ref best); step++)
                {
                    workers.ThrowIfStopped();
                    double score = scorers[step % scorers.Length].Score(others[step / scorers.Length], bits);
                    cost += score * score * (score * score);
                }

                lock (gate)
                {
                    best = Math.Min(best, costs[i] = cost);
                }
            };
        });
        return tried[Array.IndexOf(costs, best)];
    }

    private sealed class PairScorer(int size)
    {
        private readonly BinaryHistogram _histogram = new(BitOperations.Log2((uint)size - 1) + 1);
        private readonly ScoreVisitor _visitor = new((long)size * (size - 1), int.MaxValue);
        private readonly int[] _levels = new int[2];

        public double Score(uint[] first, uint[] second)
        {
            _visitor.Reset(_levels, []);
            _histogram.Run(first.AsSpan(0, size), second, _visitor);
            return _visitor.Score;
        }
    }
}
