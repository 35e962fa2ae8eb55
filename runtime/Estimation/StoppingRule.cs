namespace SpecializedQmc.Estimation;

/// <summary>Decides whether the estimates of an adaptive integration are good enough.</summary>
/// <param name="tolerances">One for each output, or one for all.</param>
/// <param name="level">The confidence level.</param>
/// <param name="replicates">The number of replicates.</param>
internal sealed class StoppingRule(ErrorTolerance[] tolerances, double level, int replicates)
{
    /// <summary>An error this far below the mean may be rounding alone, so it counts as none.</summary>
    private const double NegligibleBesideMean = 1.0 / (1L << 44);

    /// <summary>
    /// So does one this far below the tolerance: it comes from rounding in the integrand, or from a part that is integrated
    /// exactly.
    /// </summary>
    private const double NegligibleBesideTolerance = 1.0 / (1 << 17);

    /// <summary>Replicates that agree are never believed with fewer points in each.</summary>
    private const long FewestPoints = 1 << 14;

    /// <summary>While the budget allows more, they are not believed with fewer values in all.</summary>
    private const double FewestValues = 1 << 20;

    /// <summary>No tolerance asks for more values than this, so that a true constant can meet it.</summary>
    private const double EnoughValues = 1 << 26;

    private readonly double _quantile = StudentT.TwoSidedQuantile(level, replicates - 1);

    /// <summary>The tolerance that all outputs meet, which is the relative one if any needs that; or null if one meets neither.</summary>
    public StopReason? Judge(Estimate[] estimates, bool isLastSize)
    {
        StopReason?[] reasons = [.. estimates.Select(
            (estimate, output) => Judge(estimate, tolerances[output % tolerances.Length], isLastSize))];
        if (reasons.Contains(null))
        {
            return null;
        }

        return reasons.Contains(StopReason.RelativeTolerance) ? StopReason.RelativeTolerance : StopReason.AbsoluteTolerance;
    }

    private StopReason? Judge(Estimate estimate, ErrorTolerance tolerance, bool isLastSize)
    {
        double magnitude = Math.Abs(estimate.Mean);

        // No mean is known better than to half the gap between doubles.
        double halfWidth = Math.Max(_quantile * estimate.StandardError, (Math.BitIncrement(magnitude) - magnitude) / 2);
        if (Meets(tolerance.Absolute, eventSize: Math.Max(1, magnitude)))
        {
            return StopReason.AbsoluteTolerance;
        }

        return Meets(tolerance.Relative * magnitude, eventSize: magnitude) ? StopReason.RelativeTolerance : null;

        // An event of size e and probability p moves the mean by p·e, so one matters from p = bound / e.
        bool Meets(double bound, double eventSize)
        {
            bool replicatesAgree = estimate.StandardError <= Math.Max(NegligibleBesideMean * magnitude, NegligibleBesideTolerance * bound);
            return bound > 0
                && halfWidth <= bound
                && (!replicatesAgree || RulesOutRareEvent(estimate.Points, bound / eventSize, isLastSize));
        }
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
