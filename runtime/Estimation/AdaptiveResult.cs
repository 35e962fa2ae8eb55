namespace SpecializedQmc;

/// <summary>Why an adaptive integration stopped.</summary>
public enum StopReason
{
    /// <summary>Every output's interval is within the absolute tolerance.</summary>
    AbsoluteTolerance,

    /// <summary>Every output's interval is within a tolerance, and at least one needed the relative one.</summary>
    RelativeTolerance,

    /// <summary>The most points allowed were used first.</summary>
    BudgetExhausted,
}

/// <summary>The outcome of <see cref="Integrator.IntegrateToTolerance"/>.</summary>
public sealed class AdaptiveResult
{
    internal AdaptiveResult(Estimate[] estimates, StopReason stopReason) => (Estimates, StopReason) = (estimates, stopReason);

    /// <summary>The last estimate of each output.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>Whether a tolerance was met, and which.</summary>
    public StopReason StopReason { get; }
}
