namespace SpecializedQmc.Estimation;

/// <summary>Decides whether the estimates of an adaptive integration are good enough.</summary>
/// <param name="tolerances">One for each output, or one for all.</param>
/// <param name="level">The confidence level.</param>
/// <param name="replicates">The number of replicates.</param>
internal sealed class StoppingRule(ErrorTolerance[] tolerances, double level, int replicates)
{
    /// <summary>An error this far below the mean or the tolerance may be rounding alone, so it counts as none.</summary>
    private const double Negligible = 1.0 / (1L << 44);

    /// <summary>Replicates that agree are never believed with fewer points in each.</summary>
    private const long FewestPoints = 1 << 14;

    /// <summary>Nor with fewer values in all, while the budget allows more.</summary>
    private const double FewestValues = 1 << 20;

    /// <summary>With this many values they are, so that a constant meets any tolerance.</summary>
    private const double EnoughValues = 1 << 26;

    private readonly double _quantile = StudentT.TwoSidedQuantile(level, replicates - 1);

    /// <summary>The weakest reason among the outputs; <see cref="StopReason.BudgetExhausted"/> stands for "not yet".</summary>
    public StopReason Judge(Estimate[] estimates, bool isLastSize) =>
        estimates.Select((estimate, output) => Judge(estimate, tolerances[output % tolerances.Length], isLastSize)).Max();

    private StopReason Judge(Estimate estimate, ErrorTolerance tolerance, bool isLastSize)
    {
        double magnitude = Math.Abs(estimate.Mean);
        double halfWidth = _quantile * estimate.StandardError;
        bool replicatesAgree = estimate.StandardError <= Negligible * Math.Max(magnitude, tolerance.Absolute);
        if (Meets(tolerance.Absolute, eventSize: Math.Max(1, magnitude)))
        {
            return StopReason.AbsoluteTolerance;
        }

        return Meets(tolerance.Relative * magnitude, eventSize: magnitude) ? StopReason.RelativeTolerance : StopReason.BudgetExhausted;

        bool Meets(double bound, double eventSize) =>
            bound > 0 && halfWidth <= bound && (!replicatesAgree || RulesOutRareEvent(estimate.Points, bound / eventSize, isLastSize));
    }

    /// <summary>
    /// Replicates that agree may all have missed a rare event. N values miss one of probability p with the chance
    /// (1 − p)^N, so they rule it out at the confidence level once N ≥ −ln(1 − level) / p.
    /// </summary>
    private bool RulesOutRareEvent(long points, double probability, bool isLastSize)
    {
        double values = (double)points * replicates;
        double needed = Math.Min(-Math.Log(1 - level) / probability, EnoughValues);
        return points >= FewestPoints && values >= needed && (values >= FewestValues || isLastSize);
    }
}
