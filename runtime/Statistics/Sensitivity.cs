using SpecializedQmc.Estimation;
using SpecializedQmc.Statistics;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Finds which inputs of a model cause its variance, as Sobol' indices. The inputs must be independent. A model with d of them
/// needs a sequence of 2d dimensions, and is evaluated d + 2 times for each point.
/// </summary>
public static class Sensitivity
{
    /// <summary>The indices of a function of d coordinates.</summary>
    /// <inheritdoc cref="AnalyzeOutputs" path="/param"/>
    public static SensitivityIndices Analyze(
        QmcSequence sequence, Func<ReadOnlySpan<double>, double> model, long points, int replicates, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Analyze(sequence, Integrand.FromPoint(model), points, replicates, options);
    }

    /// <summary>The indices of a model of any form that has one output.</summary>
    /// <inheritdoc cref="AnalyzeOutputs" path="/param"/>
    public static SensitivityIndices Analyze(QmcSequence sequence, Integrand model, long points, int replicates, RunOptions? options = null)
    {
        Integrator.CheckOneOutput(model, "Use AnalyzeOutputs, which returns the indices of each.");
        return AnalyzeOutputs(sequence, model, points, replicates, options)[0];
    }

    /// <summary>The indices of each output of a model, from one pass.</summary>
    /// <param name="sequence">A randomized sequence with two dimensions for each input.</param>
    /// <param name="model">Gets points with half the sequence's dimensions, on several threads at once.</param>
    /// <param name="points">The number of points in each replicate.</param>
    /// <param name="replicates">The number of independent replicates, at least two.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static IReadOnlyList<SensitivityIndices> AnalyzeOutputs(
        QmcSequence sequence, Integrand model, long points, int replicates, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Integrator.CheckRun(sequence, model, points, replicates);
        int inputs = CountInputs(sequence);
        int perOutput = SensitivityTerms.PerOutput(inputs);
        Integrator.CheckTerms(model.Outputs, perOutput, replicates);
        options?.CancellationToken.ThrowIfCancellationRequested();

        int pilotLength = Centering.PilotLength(points, sequence.Dimensions, model.Outputs);
        var pilot = new MixedPoints(inputs, pilotLength, isBufferKept: false);
        pilot.Load(sequence.Replicate(0), 0, pilotLength);
        Centering[] centerings = Centering.Choose(pilot, model, pilotLength);

        var terms = new SensitivityTerms(model, inputs, centerings);
        IReadOnlyList<Estimate> means = Integrator.IntegrateOutputs(sequence, terms, points, replicates, options);
        return [.. means.Chunk(perOutput).Zip(centerings, (ofOutput, centering) => new SensitivityIndices(ofOutput, centering))];
    }

    private static int CountInputs(QmcSequence sequence) => sequence.Dimensions % 2 == 0
        ? sequence.Dimensions / 2
        : throw new ArgumentException(
            Invariant($"The sequence has {sequence.Dimensions} dimension(s). Give it two for each input of the model."), nameof(sequence));
}
