using System.Numerics;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>
/// Chooses one coordinate's permutation at a time. It minimises the sum, over the other coordinates and all sizes, of the pair's cost
/// and the candidate's penalty.
/// </summary>
/// <param name="dimensions">The number of coordinates.</param>
/// <param name="sizes">The sample sizes.</param>
/// <param name="options">Threads, progress and cancellation.</param>
/// <param name="candidates">For a coordinate and a pass, what to try. In a tie the present choice wins, and then the first.</param>
/// <param name="column">For a coordinate and a candidate, that coordinate of the largest sample.</param>
internal sealed class CoordinateDescent(
    int dimensions, int[] sizes, RunOptions? options, Func<int, int, Candidate[]> candidates, Func<int, Candidate, PointSet> column)
{
    private readonly RunOptions _options = options ?? RunOptions.Default;
    private readonly int[] _sizes = [.. sizes.Order()];
    private readonly Candidate[] _chosen = new Candidate[dimensions];

    /// <summary>Each coordinate with its present choice, as a histogram takes it. Null until one is made.</summary>
    private readonly uint[]?[] _bits = new uint[dimensions][];

    /// <summary>The cost of a pair, from its score.</summary>
    public Func<double, double> PairCost { get; init; } = FourthPower;

    public static double EighthPower(double score) => Square(FourthPower(score));

    public Candidate[] Run(int passes, Candidate[] keep)
    {
        for (int j = 0; j < keep.Length; j++)
        {
            Set(j, keep[j]);
        }

        double total = (double)passes * (dimensions - keep.Length);
        long done = 0;
        for (int pass = 0; pass < passes; pass++)
        {
            for (int j = keep.Length; j < dimensions; j++)
            {
                RunOptions stage = _options.Stage(done / total, (done + 1) / total);
                Candidate[] offered = candidates(j, pass);
                Candidate[] tried = pass == 0 ? offered : [.. offered.Prepend(_chosen[j]).Distinct()];
                Set(j, Choose(j, tried, stage));
                done++;
            }
        }

        return _chosen;
    }

    private static double Square(double x) => x * x;

    private static double FourthPower(double score) => Square(Square(score));

    private void Set(int j, Candidate candidate)
    {
        _chosen[j] = candidate;
        _bits[j] = Bits(j, candidate);
    }

    private uint[] Bits(int j, Candidate candidate) =>
        BinaryHistogram.Reversed(new KeyColumn(column(j, candidate), dimension: 0, radix: 2, CbKernel.Generic).Keys);

    /// <summary>The other chosen coordinates. Near ones come first: they have the closest bases, so a bad candidate shows early.</summary>
    private uint[][] Others(int j) =>
    [
        .. Enumerable.Range(0, dimensions)
            .Where(other => other != j && _bits[other] is not null)
            .OrderBy(other => Math.Abs(other - j))
            .Select(other => _bits[other]!),
    ];

    /// <summary>The first candidate with the least cost.</summary>
    private Candidate Choose(int j, Candidate[] tried, RunOptions stage)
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
                costs[i] = Cost(tried[i], scorers);
                lock (gate)
                {
                    best = Math.Min(best, costs[i]);
                }
            };
        });
        return tried[Array.IndexOf(costs, best)];

        double Cost(Candidate candidate, PairScorer[] scorers)
        {
            uint[] bits = Bits(j, candidate);
            double cost = candidate.Penalty * others.Length * scorers.Length;
            foreach (uint[] other in others)
            {
                foreach (PairScorer scorer in scorers)
                {
                    workers.ThrowIfStopped();
                    cost += PairCost(scorer.Score(other, bits));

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
