using SpecializedQmc;

namespace PaperStudy;

/// <summary>One guess at how the paper ran its exception, where shifted Faure points beat scrambled ones, and its outcome.</summary>
sealed record Reading(string Name, Histogram[] Histograms)
{
    private static readonly Caption Setting = Printed.Exception;
    private static readonly Problem Sums = Problem.Sums(Setting.Dimensions);

    /// <summary>Whether both proposed choices of factors lie in the lowest quarter, on both integrands.</summary>
    public bool Reproduces => Histograms
        .SelectMany(histogram => histogram.Marks)
        .Where(mark => mark.Variant.IsProposed)
        .All(mark => mark.Beats.Value >= Mark.LowQuartile);

    public static Reading[] MeasureAll(Effort effort, Action<double> progress)
    {
        Func<int, IEnumerable<Reading>>[] groups =
        [
            seed => OfStart("Natural order", PointOrder.Natural, effort, seed),
            seed => OfStart("Gray order", PointOrder.GrayCode, effort, seed),
            seed => OfFewerDigits(effort, seed),
        ];
        return Steps.Run(groups, progress, (measure, seed) => measure(seed));
    }

    private static IEnumerable<Reading> OfStart(string name, PointOrder order, Effort effort, long seed)
    {
        double[][][] scrambled = MeansByStart(Variant.Scrambled(Family.Faure, order), effort.ExceptionDraws * Printed.Replicates, seed);
        Variant[] variants = Variant.Shifted(Family.Faure, order);
        double[][][][] shifted = [.. variants.Select(variant => MeansByStart(variant, effort.MarkReplicates, seed))];
        for (int start = 0; start < scrambled.Length; start++)
        {
            (Variant, double[][])[] others = [.. variants.Zip(shifted, (variant, means) => (variant, means[start]))];
            yield return new($"{name}, from index {start}", [.. Histogram.From(Setting, scrambled[start], others)]);
        }
    }

    /// <summary>The replicate means of n points from index 0, and of n points from index 1; each by output and then replicate.</summary>
    private static double[][][] MeansByStart(Variant variant, int replicates, long seed)
    {
        int n = Setting.Count;
        var atSizes = Integrator.IntegrateAtSizes(variant.Create(Setting.Dimensions, seed), Sums.Integrand, [1, n, n + 1], replicates);
        double[][] fromZero = [.. atSizes[1].Select(estimate => estimate.ReplicateMeans.ToArray())];
        double[][] fromOne = [.. atSizes[2].Zip(atSizes[0], WithoutFirstPoint)];
        return [fromZero, fromOne];

        // Points 1 to n add up to the sum of the first n + 1, less point 0. So one pass serves both starts.
        double[] WithoutFirstPoint(Estimate all, Estimate first) =>
            [.. all.ReplicateMeans.Zip(first.ReplicateMeans, (mean, firstValue) => ((n + 1) * mean - firstValue) / n)];
    }

    private static IEnumerable<Reading> OfFewerDigits(Effort effort, long seed)
    {
        (Variant, double[][])[] others =
        [
            .. Variant.Shifted(Family.Faure)
                .Select(variant => (variant, Histogram.ReplicateMeans(variant, Setting, effort.MarkReplicates, seed))),
        ];

        // The indices below n = b² fill two digits, so two is the least that a program would scramble.
        foreach (int digits in (int[])[2, 3])
        {
            foreach (bool shiftsRest in (bool[])[false, true])
            {
                double[][] scrambled = ShallowMeans(digits, shiftsRest, effort.ExceptionDraws * Printed.Replicates, seed);
                string name = $"{digits} digits scrambled, the rest {(shiftsRest ? "shifted" : "left at 0")}";
                yield return new(name, [.. Histogram.From(Setting, scrambled, others)]);
            }
        }
    }

    /// <summary>
    /// x becomes (⌊x·b^digits⌋ + rest) / b^digits. The later digits are 0 in every unscrambled point, so their shift is one
    /// uniform number for each coordinate and replicate.
    /// </summary>
    private static double[][] ShallowMeans(int digits, bool shiftsRest, int replicates, long seed)
    {
        int s = Setting.Dimensions;
        double cells = Math.Pow(RandomChoices.FaureBase(s), digits);
        QmcSequence scrambled = Variant.Scrambled(Family.Faure).Create(s, seed);
        QmcSequence rests = Variant.MonteCarlo.Create(s, seed + 1);
        double[][] means = [.. Sums.Outputs.Select(_ => new double[replicates])];
        Parallel.For(0, replicates, () => new double[Setting.Count * s], Integrate, _ => { });
        return means;

        double[] Integrate(int replicate, ParallelLoopState state, double[] points)
        {
            scrambled.Fill(0, points, replicate);
            double[] rest = new double[s];
            if (shiftsRest)
            {
                rests.GetPoint(replicate, rest);
            }

            double[] values = new double[means.Length];
            for (int i = 0; i < Setting.Count; i++)
            {
                Span<double> point = points.AsSpan(i * s, s);
                for (int j = 0; j < s; j++)
                {
                    point[j] = (Math.Floor(point[j] * cells) + rest[j]) / cells;
                }

                SumFunctions.Evaluate(point, values);
                for (int output = 0; output < values.Length; output++)
                {
                    means[output][replicate] += values[output] / Setting.Count;
                }
            }

            return points;
        }
    }
}
