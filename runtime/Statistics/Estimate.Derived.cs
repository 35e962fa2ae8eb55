using SpecializedQmc.Estimation;
using SpecializedQmc.Statistics;
using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

// Estimates that are computed from the replicates of others.
public sealed partial class Estimate
{
    /// <summary>
    /// A derived estimate. Its pseudo-values are value + (pull − the mean pull) · standardError / (the error of the mean pull).
    /// So they have its mean and error, and move with the replicates of other estimates as it does, which Combine relies on.
    /// </summary>
    private Estimate(double value, double standardError, double[] pulls, Origin origin, Derivation derivation)
    {
        int replicates = pulls.Length;
        if (SumOfSquares.StandardErrorOfMean(pulls) == 0)
        {
            // Replicates can agree on a quantile that is still uncertain. Any pattern then carries the error.
            pulls = [.. Enumerable.Range(0, replicates).Select(r => (double)(r % 2))];
        }

        double meanPull = ExactSum.MeanOf(pulls);
        double errorOfPulls = SumOfSquares.StandardErrorOfMean(pulls);
        _means = Array.ConvertAll(pulls, pull => value + (pull - meanPull) / errorOfPulls * standardError);

        // This makes Variance R·standardError², as for a plain mean.
        _deviations = new(Unit: standardError, InUnits: replicates * (replicates - 1.0));
        _origin = origin;
        _derivation = derivation;
        Mean = value;
        StandardError = standardError;
    }

    /// <summary>
    /// The median of the replicate means. Under linear scrambling it is far more accurate than <see cref="Mean"/> for a smooth
    /// integrand. It is biased where the replicate means are skewed, as for a rare event or a heavy tail.
    /// A derived estimate has no replicates of its own, and gives <see cref="Mean"/>.
    /// </summary>
    public double Median => _derivation is null ? new SortedMeans(_means).Median : Mean;

    /// <summary>
    /// A smooth function of several means from one run, such as their ratio. The error is the jackknife's, which leaves out one
    /// replicate at a time. It can be trusted if the function is nearly linear over a few standard errors of each mean.
    /// </summary>
    /// <param name="estimates">Outputs of one run, at one sample size.</param>
    /// <param name="function">Gets a value for each estimate, in their order.</param>
    /// <exception cref="ArgumentException">The estimates come from different runs or sample sizes.</exception>
    /// <exception cref="NotFiniteNumberException">The function gave NaN or infinity.</exception>
    public static Estimate Combine(IReadOnlyList<Estimate> estimates, Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentNullException.ThrowIfNull(estimates);
        ArgumentNullException.ThrowIfNull(function);
        if (estimates.Count == 0)
        {
            throw new ArgumentException("There is nothing to combine. Give one or more estimates.", nameof(estimates));
        }

        Estimate first = estimates[0] ?? throw new ArgumentNullException(nameof(estimates));
        first.CheckSameOrigin(estimates, nameof(estimates));
        (double value, double error, double[] pulls) = Jackknife.OfMeans(estimates, function);
        return new(value, error, pulls, first._origin, new(estimates.Min(estimate => estimate.DegreesOfFreedom), Interval: null));
    }

    /// <summary>An interval around <see cref="Median"/>, from the ranks of the replicate means.</summary>
    /// <param name="level">The chance of covering the median of a replicate's mean, between 0 and 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">There are too few replicates for the level: 0.95 needs six.</exception>
    public (double Low, double High) MedianInterval(double level = 0.95)
    {
        CheckLevel(level);
        return _derivation is null ? new SortedMeans(_means).Interval(level) : ConfidenceInterval(level);
    }

    /// <summary>
    /// Lessens the error with control variates: other outputs of the same run whose integrals are known. Their coefficients are
    /// fitted to the replicate means. The interval allows for that fit, and each control costs it one degree of freedom.
    /// </summary>
    /// <param name="controls">Outputs of the run that gave this estimate, at least two fewer than its replicates.</param>
    /// <param name="exactValues">The integral of each control.</param>
    /// <exception cref="ArgumentException">A control comes from another run or sample size, or there are too many.</exception>
    public Estimate WithControls(IReadOnlyList<Estimate> controls, ReadOnlySpan<double> exactValues)
    {
        ArgumentNullException.ThrowIfNull(controls);
        if (controls.Count != exactValues.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {exactValues.Length} exact values for {controls.Count} control(s). Give one for each."),
                nameof(exactValues));
        }

        SpanChecks.Finite(exactValues);
        CheckSameOrigin(controls, nameof(controls));
        int degrees = controls.Append(this).Min(estimate => estimate.DegreesOfFreedom);
        if (controls.Count >= degrees)
        {
            string cause = Invariant($"Fitting {controls.Count} control(s) to {_means.Length} replicates leaves nothing for the error.");
            throw new ArgumentException($"{cause} Use fewer controls, or about ten more replicates than controls.", nameof(controls));
        }

        var fit = new ControlFit(this, degrees);
        for (int k = 0; k < controls.Count; k++)
        {
            fit.Add(controls[k], exactValues[k]);
        }

        return new(fit.Value, fit.StandardError, fit.Residuals, _origin, new(fit.DegreesOfFreedom, Interval: null));
    }

    /// <summary>Another quantity from the points that gave this estimate.</summary>
    /// <param name="value">Its estimate.</param>
    /// <param name="standardError">The error of that.</param>
    /// <param name="pulls">How each replicate moves it, in any unit.</param>
    /// <param name="interval">The interval that reaches a given number of standard errors, if it is not symmetric.</param>
    internal Estimate Derive(double value, double standardError, double[] pulls, Func<double, (double, double)>? interval = null) =>
        new(value, standardError, pulls, _origin, new(DegreesOfFreedom, interval));

    /// <summary>offset + factor·this, for a positive factor.</summary>
    internal Estimate Scaled(double offset, double factor)
    {
        return Derive(Scale(Mean), factor * StandardError, _means, _derivation?.Interval is null ? null : ScaledInterval);

        double Scale(double x) => offset + factor * x;

        (double, double) ScaledInterval(double standardErrors)
        {
            (double low, double high) = _derivation!.Interval!(standardErrors);
            return (Scale(low), Scale(high));
        }
    }

    private void CheckSameOrigin(IReadOnlyList<Estimate> others, string parameter)
    {
        for (int k = 0; k < others.Count; k++)
        {
            Estimate other = others[k] ?? throw new ArgumentNullException(parameter);
            if (other._origin != _origin)
            {
                string cause = other.Points == Points
                    ? Invariant($"Element {k} of {parameter} comes from another run.")
                    : Invariant($"Element {k} of {parameter} comes from a run of {other.Points} points, not {Points}.");
                throw new ArgumentException(
                    $"{cause} Make them outputs of one integrand, and use one call of IntegrateOutputs.", parameter);
            }
        }
    }
}
