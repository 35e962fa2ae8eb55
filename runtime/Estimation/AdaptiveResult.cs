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

/// <summary>The outcome of <c>Integrator.IntegrateToTolerance</c>.</summary>
public sealed class AdaptiveResult
{
    internal AdaptiveResult(Estimate[] estimates, StopReason stopReason) => (Estimates, StopReason) = (estimates, stopReason);

    /// <summary>The last estimate of each output.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>Whether a tolerance was met, and which.</summary>
    public StopReason StopReason { get; }

    /// <summary>The first few estimates, the number of points and the reason for stopping.</summary>
    public override string ToString()
    {
        const int MostShown = 8;
        string shown = string.Join(", ", Estimates.Take(MostShown)) + (Estimates.Count > MostShown ? ", …" : "");
        return FormattableString.Invariant($"{shown} after {Estimates[0].Points} points: {StopReason}");
    }
}
