using SpecializedQmc.Estimation;
using SpecializedQmc.Execution;
using SpecializedQmc.Statistics;
using static System.FormattableString;

namespace SpecializedQmc;

// Quantiles of an integrand's values, and the means beyond them.
public static partial class Integrator
{
    /// <summary>They take 2 GiB.</summary>
    private const long MaxPooledValues = 1 << 28;

    /// <summary>The share of the progress that goes to evaluating the integrand. The rest goes to ranking its values.</summary>
    private const double EvaluatingShare = 0.9;

    /// <inheritdoc cref="Quantile(QmcSequence, Integrand, double, long, int, RunOptions?)"/>
    public static Estimate Quantile(
        QmcSequence sequence,
        Func<ReadOnlySpan<double>, double> integrand,
        double probability,
        long points,
        int replicates,
        RunOptions? options = null) => Quantile(sequence, Integrand.FromPoint(integrand), probability, points, replicates, options);

    /// <summary>
    /// The least x such that the integrand is at most x with the given probability; for a loss, its value at risk. It is taken
    /// from the values of all replicates together, and needs 8 bytes for each, up to 2^28 values.
    /// </summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">It has one output, and is called from several threads at once.</param>
    /// <param name="probability">Between 0 and 1. For a sound interval, have some tens of values or more on each side.</param>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static Estimate Quantile(
        QmcSequence sequence, Integrand integrand, double probability, long points, int replicates, RunOptions? options = null) =>
        EstimateTails(sequence, integrand, [probability], nameof(probability), points, replicates, options)[0].Quantile;

    /// <inheritdoc cref="ExpectedShortfall(QmcSequence, Integrand, double, long, int, RunOptions?)"/>
    public static Estimate ExpectedShortfall(
        QmcSequence sequence,
        Func<ReadOnlySpan<double>, double> integrand,
        double probability,
        long points,
        int replicates,
        RunOptions? options = null) =>
            ExpectedShortfall(sequence, Integrand.FromPoint(integrand), probability, points, replicates, options);

    /// <summary>
    /// The mean of the highest values of the integrand, whose share is 1 − <paramref name="probability"/>. It needs the memory
    /// that a quantile does.
    /// </summary>
    /// <inheritdoc cref="Quantile(QmcSequence, Integrand, double, long, int, RunOptions?)" path="/param"/>
    public static Estimate ExpectedShortfall(
        QmcSequence sequence, Integrand integrand, double probability, long points, int replicates, RunOptions? options = null) =>
        EstimateTails(sequence, integrand, [probability], nameof(probability), points, replicates, options)[0].ExpectedShortfall;

    /// <summary>The quantile and the expected shortfall at each of several probabilities, from one pass.</summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">It has one output, and is called from several threads at once.</param>
    /// <param name="probabilities">Each between 0 and 1, in any order.</param>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IReadOnlyList<(Estimate Quantile, Estimate ExpectedShortfall)> QuantilesAndShortfalls(
        QmcSequence sequence,
        Integrand integrand,
        ReadOnlySpan<double> probabilities,
        long points,
        int replicates,
        RunOptions? options = null) =>
        EstimateTails(sequence, integrand, probabilities.ToArray(), nameof(probabilities), points, replicates, options);

    private static (Estimate Quantile, Estimate ExpectedShortfall)[] EstimateTails(
        QmcSequence sequence,
        Integrand integrand,
        double[] probabilities,
        string parameter,
        long points,
        int replicates,
        RunOptions? options)
    {
        CheckOneOutput(integrand, "A quantile is of one value. Give an integrand that has that one alone.");
        CheckRun(sequence, integrand, points, replicates);
        CheckPooledSize(points, replicates);
        CheckProbabilities(probabilities, points * replicates, parameter);

        options ??= RunOptions.Default;
        var values = new PooledValues((int)points, replicates, options.CancellationToken);
        var run = new ReplicateRun(sequence, integrand, replicates) { OnBlock = values.Store };
        Estimate mean = run.ExtendTo([points], options.Stage(0, EvaluatingShare))[0][0];

        var tails = new (Estimate, Estimate)[probabilities.Length];
        new Workers(options.Stage(EvaluatingShare, 1)).Run(
            probabilities.Length, () => task => tails[task] = TailEstimates.Of(values, probabilities[task], mean));
        return tails;
    }

    private static void CheckPooledSize(long points, int replicates)
    {
        if (points > MaxPooledValues / replicates)
        {
            string cause = Invariant($"A quantile keeps every value in memory, and at most {MaxPooledValues}, which take 2 GiB.");
            string cure = Invariant($"With {replicates} replicates, use at most {MaxPooledValues / replicates} points.");
            throw new ArgumentOutOfRangeException(nameof(points), points, $"{cause} {cure}");
        }
    }

    private static void CheckProbabilities(double[] probabilities, long values, string parameter)
    {
        if (probabilities.Length == 0)
        {
            throw new ArgumentException("Give one or more probabilities.", parameter);
        }

        foreach (double probability in probabilities)
        {
            if (probability is not (> 0 and < 1))
            {
                throw new ArgumentOutOfRangeException(parameter, probability, "The probability lies between 0 and 1. Use 0.99 for 99 %.");
            }

            double valuesForOneBeyond = Math.Round(1 / Math.Min(probability, 1 - probability));
            if (values < valuesForOneBeyond)
            {
                string cause = Invariant($"Of {values} values, not one is expected beyond that quantile.");
                string cure = Invariant($"Make points × replicates at least {valuesForOneBeyond}, and better 100 times that.");
                throw new ArgumentOutOfRangeException(parameter, probability, $"{cause} {cure}");
            }
        }
    }
}
