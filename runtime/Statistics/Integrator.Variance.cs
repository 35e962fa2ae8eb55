using SpecializedQmc.Statistics;

namespace SpecializedQmc;

// The split of an estimate's variance into that of one point and the covariance of a pair.
public static partial class Integrator
{
    /// <summary>The error of a variance needs the variance of the others with each replicate left out.</summary>
    private const int FewestReplicatesToSplit = 3;

    /// <summary>Integrates a function of one point, and measures the gain over independent points.</summary>
    /// <inheritdoc cref="SplitVarianceOfOutputs" path="/param"/>
    public static VarianceSplit SplitVariance(
        QmcSequence sequence, Func<ReadOnlySpan<double>, double> integrand, long points, int replicates, RunOptions? options = null) =>
        SplitVariance(sequence, Integrand.FromPoint(integrand), points, replicates, options);

    /// <summary>Integrates an integrand of any form that has one output, and measures the gain over independent points.</summary>
    /// <inheritdoc cref="SplitVarianceOfOutputs" path="/param"/>
    public static VarianceSplit SplitVariance(
        QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null)
    {
        CheckOneOutput(integrand, "Use SplitVarianceOfOutputs, which returns a split for each.");
        return SplitVarianceOfOutputs(sequence, integrand, points, replicates, options)[0];
    }

    /// <summary>Integrates each output, and measures its gain over independent points, from one pass.</summary>
    /// <param name="sequence">A randomized sequence.</param>
    /// <param name="integrand">Called from several threads at once.</param>
    /// <param name="points">The number of points in each replicate, at least two.</param>
    /// <param name="replicates">
    /// The number of independent replicates, at least three. With 30, a gain is known within a factor of 2.
    /// </param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IReadOnlyList<VarianceSplit> SplitVarianceOfOutputs(
        QmcSequence sequence, Integrand integrand, long points, int replicates, RunOptions? options = null)
    {
        CheckRun(sequence, integrand, points, replicates);
        CheckSplit(points, replicates);
        int outputs = integrand.Outputs;
        CheckTerms(outputs, SquareTerms.PerOutput, replicates);
        options?.CancellationToken.ThrowIfCancellationRequested();

        int pilotLength = Centering.PilotLength(points, sequence.Dimensions, outputs);
        Centering[] centerings = Centering.Choose(sequence.Replicate(0), integrand, pilotLength);
        IReadOnlyList<Estimate> means = IntegrateOutputs(sequence, new SquareTerms(integrand, centerings), points, replicates, options);
        return [.. centerings.Select((centering, output) => new VarianceSplit(
            integral: means[output], centred: means[outputs + output], square: means[2 * outputs + output], centering))];
    }

    private static void CheckSplit(long points, int replicates)
    {
        if (points < 2)
        {
            throw new ArgumentOutOfRangeException(nameof(points), points, "The covariance of a pair needs two points or more.");
        }

        if (replicates < FewestReplicatesToSplit)
        {
            throw new ArgumentOutOfRangeException(
                nameof(replicates), replicates, "The error of a variance needs at least three replicates. Use 30 or more, for example.");
        }
    }
}
