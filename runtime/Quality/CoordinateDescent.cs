using System.Numerics;
using SpecializedQmc.CompilerServices;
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

    /// <summary>Each coordinate with its present multiplier, as a histogram takes it. Null until one is chosen.</summary>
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
            for (int j = keep.Length; j < bases.Length; j++)
            {
                RunOptions stage = _options.Stage(done / total, (done + 1) / total);
                Set(j, Choose(j, Candidates(j, pass), stage));
                done++;
            }
        }

        return _multipliers;
    }

    private void Set(int j, int multiplier)
    {
        _multipliers[j] = multiplier;
        _bits[j] = Bits(j, multiplier);
    }

    private uint[] Bits(int j, int multiplier) =>
        BinaryHistogram.Reversed(new KeyColumn(column(j, multiplier), dimension: 0, radix: 2, CbKernel.Generic).Keys);

    /// <summary>The present choice, then all others or a fixed pseudo-random sample of them.</summary>
    private int[] Candidates(int j, int pass)
    {
        IEnumerable<int> tried = Enumerable.Range(1, bases[j] - 1);
        if (bases[j] - 1 > candidates)
        {
            var random = new RandomStream((ulong)pass, j);
            tried = tried
                .Select(multiplier => (Rank: random.Next(), Multiplier: multiplier))
                .Order()
                .Take(candidates)
                .Select(ranked => ranked.Multiplier);
        }

        int present = Math.Max(1, _multipliers[j]);
        return [.. tried.Prepend(present).Distinct()];
    }

    /// <summary>The other chosen coordinates. Near ones come first: they have the closest bases, so a bad candidate shows early.</summary>
    private uint[][] Others(int j) =>
    [
        .. Enumerable.Range(0, bases.Length)
            .Where(other => other != j && _bits[other] is not null)
            .OrderBy(other => Math.Abs(other - j))
            .Select(other => _bits[other]!),
    ];

    /// <summary>The first candidate with the least cost.</summary>
    private int Choose(int j, int[] tried, RunOptions stage)
    {
        uint[][] others = Others(j);
        double[] costs = new double[tried.Length];
        double best = double.PositiveInfinity;
        var gate = new Lock();
        var workers = new Workers(stage);
        workers.Run(tried.Length, () =>
        {
            PairScorer[] scorers = [.. _sizes.Select(size => new PairScorer(size))];
            return i =>
            {
                costs[i] = Cost(Bits(j, tried[i]), scorers);
                lock (gate)
                {
                    best = Math.Min(best, costs[i]);
                }
            };
        });
        return tried[Array.IndexOf(costs, best)];

        double Cost(uint[] bits, PairScorer[] scorers)
        {
            double cost = 0;
            foreach (uint[] other in others)
            {
                foreach (PairScorer scorer in scorers)
                {
                    workers.ThrowIfStopped();
                    double score = scorer.Score(other, bits);
                    double square = score * score;
                    cost += square * square;

                    // Giving up only above the best finished cost cannot change which candidate wins.
                    if (cost > Volatile.Read(ref best))
                    {
                        return cost;
                    }
                }
            }

            return cost;
        }
    }

    /// <summary>The score of two coordinates of the first <paramref name="size"/> points, with |k| ≤ ⌈log₂ size⌉.</summary>
    private sealed class PairScorer(int size)
    {
        private readonly BinaryHistogram _histogram = new(BitOperations.Log2((uint)size - 1) + 1);
        private readonly ScoreVisitor _visitor = new((long)size * (size - 1), int.MaxValue);
        private readonly int[] _levels = new int[2];

        public double Score(uint[] first, uint[] second)
        {
            _visitor.Reset(_levels, []);
            _histogram.Visit(first.AsSpan(0, size), second, _visitor);
            return _visitor.Score;
        }
    }
}
