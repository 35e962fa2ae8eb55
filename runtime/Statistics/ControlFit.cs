using System.Diagnostics.CodeAnalysis;

namespace SpecializedQmc.Statistics;

/// <summary>
/// Regresses the replicate means of a target on those of its controls, and predicts the target where the controls have their
/// exact values. Each control is made orthogonal to the earlier ones (Gram-Schmidt), so it can be fitted alone.
/// </summary>
/// <remarks>
/// Monte Carlo fits the coefficient to single values. Evenly spread points have already removed the smooth part that such a
/// fit would match (Hickernell, Lemieux and Owen 2005), so only the replicate means can tell what is left.
/// </remarks>
internal sealed class ControlFit
{
    /// <summary>A control whose replicates vary by less than this share of its mean holds only rounding errors.</summary>
    private const double RoundingOfMean = 1.0 / (1L << 50);

    /// <summary>One that keeps less than this share of its variation repeats the earlier controls.</summary>
    private const double Repeated = 1e-9;

    /// <summary>Even with three replicates, chance misses by this much only once in a million runs.</summary>
    private const double MostStandardErrors = 1000;

    private readonly Estimate _target;

    /// <summary>The unit of the residuals, in which no square overflows.</summary>
    private readonly double _unit;

    /// <summary>The orthogonal controls, each of length 1, and by how much each one's mean misses its exact value.</summary>
    private readonly List<(double[] Direction, double Miss)> _controls = [];

    private double _correction;

    public ControlFit(Estimate target, int degreesOfFreedom)
    {
        _target = target;
        _unit = target.StandardError > 0 ? target.StandardError : 1;
        Residuals = Deviations(target, _unit);
        DegreesOfFreedom = degreesOfFreedom;
    }

    /// <summary>What the controls leave unexplained of each replicate's mean.</summary>
    public double[] Residuals { get; }

    public int DegreesOfFreedom { get; private set; }

    public double Value => _target.Mean - _unit * _correction;

    /// <summary>s·√(1/R + Σ miss²), where s² is the variance of a residual. The sum is the error of the fitted coefficients.</summary>
    public double StandardError
    {
        get
        {
            double residualVariance = Dot(Residuals, Residuals) / (Residuals.Length - 1 - _controls.Count);
            double leverage = 1.0 / Residuals.Length + _controls.Sum(control => control.Miss * control.Miss);
            return _unit * Math.Sqrt(residualVariance * leverage);
        }
    }

    /// <summary>A control that tells nothing new is passed over.</summary>
    public void Add(Estimate control, double exactValue)
    {
        // In this unit the control's deviations have the length 1.
        int replicates = Residuals.Length;
        double unit = control.StandardError * Math.Sqrt(replicates * (replicates - 1.0));
        if (unit == 0)
        {
            return;
        }

        double[] direction = Deviations(control, unit);
        double miss = (control.Mean - exactValue) / unit;
        foreach ((double[] earlier, double earlierMiss) in _controls)
        {
            miss -= Remove(earlier, direction) * earlierMiss;
        }

        double length = Math.Sqrt(Dot(direction, direction));
        double rounding = RoundingOfMean * Math.Abs(control.Mean) * Math.Sqrt(replicates) / unit;
        if (length <= Math.Max(Repeated, rounding))
        {
            return;
        }

        CheckPlausible(control, exactValue);
        direction = Array.ConvertAll(direction, entry => entry / length);
        miss /= length;
        _correction += Remove(direction, Residuals) * miss;
        _controls.Add((direction, miss));
        DegreesOfFreedom--;
    }

    /// <summary>The fit would carry a wrong exact value into the result, far beyond its error bar.</summary>
    [SuppressMessage("Usage", "CA2208", Justification = "It names the parameter of WithControls.")]
    private static void CheckPlausible(Estimate control, double exactValue)
    {
        if (Math.Abs(control.Mean - exactValue) > MostStandardErrors * control.StandardError)
        {
            string cause = FormattableString.Invariant($"A control came out as {control}, far from its exact value {exactValue}.");
            throw new ArgumentException($"{cause} Check that value, and give all its digits.", "exactValues");
        }
    }

    private static double[] Deviations(Estimate estimate, double unit) =>
        [.. estimate.ReplicateMeans.Select(mean => (mean - estimate.Mean) / unit)];

    /// <summary>Takes from a vector its part along a direction of length 1, and returns the size of that part.</summary>
    private static double Remove(double[] direction, double[] vector)
    {
        double part = Dot(direction, vector);
        for (int r = 0; r < vector.Length; r++)
        {
            vector[r] -= part * direction[r];
        }

        return part;
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
