using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>A user's density, whose values are checked, and its integral over one cell.</summary>
internal sealed class Density(Func<double, double> function, double low, double high)
{
    private const string Parameter = "density";

    /// <summary>A value may be negative by this share of the largest, as where a polynomial touches 0.</summary>
    private const double NegativeByRounding = 1e-13;

    private (double X, double Value) _least;
    private double _greatest;

    public double Low => low;

    public double High => high;

    /// <summary>Lobatto's rule of seven points on [0,1]. It samples both ends, so no jump can hide near one.</summary>
    private static ReadOnlySpan<double> Nodes =>
        [0, 0.08488805186071653, 0.2655756032646429, 0.5, 0.7344243967353571, 0.9151119481392834, 1];

    private static ReadOnlySpan<double> Weights =>
        [1.0 / 42, 0.13841302368078298, 0.21587269060493131, 128.0 / 525, 0.21587269060493131, 0.13841302368078298, 1.0 / 42];

    [SuppressMessage("Usage", "CA2208", Justification = "It names the parameter of Distribution.FromDensity.")]
    public static ArgumentException Fault(FormattableString message) => new(Invariant(message), Parameter);

    /// <summary>Whether the formula can be evaluated, as x²·e^−x cannot once x² overflows.</summary>
    public bool IsDefinedAt(double x) => double.IsFinite(function(x));

    /// <summary>A pole or a 0/0 at a bound counts as 0, and so as a jump, towards which the cells shrink.</summary>
    public double At(double x)
    {
        double value = function(x);
        if (double.IsFinite(value))
        {
            return Math.Max(value, 0);
        }

        return x == low || x == high
            ? 0
            : throw Fault($"The density is {value} at x = {x}. Make it finite there, or give bounds that leave that place out.");
    }

    public double Integral(double start, double end)
    {
        double sum = 0;
        for (int k = 0; k < Nodes.Length; k++)
        {
            sum += Weights[k] * At(Math.Min(start + Nodes[k] * (end - start), end));
        }

        return sum * (end - start);
    }

    /// <summary>Like <see cref="At"/>, and keeps the extremes for <see cref="CheckSign"/>.</summary>
    public double Observe(double x)
    {
        double value = function(x);
        if (double.IsFinite(value))
        {
            _least = value < _least.Value ? (x, value) : _least;
            _greatest = Math.Max(_greatest, value);
        }

        return At(x);
    }

    public void CheckSign()
    {
        if (-_least.Value > NegativeByRounding * _greatest)
        {
            throw Fault($"The density is {_least.Value} at x = {_least.X}. Make it 0 or more, or give bounds that leave that place out.");
        }
    }
}
