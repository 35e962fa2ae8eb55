using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>The checks of a distribution's parameters. Each names the one at fault.</summary>
internal static class Parameters
{
    public static void Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Require(double.IsFinite(value), value, name, "must be a finite number");

    /// <summary>Subnormal numbers are refused too, since their reciprocals overflow.</summary>
    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Require(value > 0 && double.IsNormal(value), value, name, "must be a positive, finite number of at least 2.3e-308");

    public static void Within(double value, double least, double most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Require(value >= least && value <= most, value, name, Invariant($"must lie from {least:G10} to {most:G10}"));

    /// <summary>Either bound may be infinite.</summary>
    public static void Bounds(double low, double high)
    {
        Require(low < double.PositiveInfinity, low, nameof(low), "must be a number or negative infinity");
        Require(high > low, high, nameof(high), Invariant($"must be greater than low, which is {low}"));
    }

    public static void FiniteBounds(double low, double high)
    {
        Finite(low);
        Bounds(low, high);
        Require(double.IsFinite(high - low), high, nameof(high), "must be a finite distance from low");
    }

    public static void Weights(ReadOnlySpan<double> weights)
    {
        for (int k = 0; k < weights.Length; k++)
        {
            if (!(weights[k] >= 0 && double.IsFinite(weights[k])))
            {
                throw new ArgumentException(
                    Invariant($"Element {k} of weights is {weights[k]}. Every weight must be finite, and 0 or more."), nameof(weights));
            }
        }

        if (!weights.ContainsAnyExcept(0.0))
        {
            throw new ArgumentException("No weight is positive. Give at least one that is.", nameof(weights));
        }
    }

    public static void Require(bool holds, double value, string name, string rule)
    {
        if (!holds)
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"The parameter {name} is {value}, but {rule}."));
        }
    }
}
