using SpecializedQmc.Distributions;
using SpecializedQmc.Transforms;

namespace SpecializedQmc;

/// <summary>
/// A distribution on the real line, sampled by inversion: one coordinate of a point gives one value, which keeps the points
/// evenly spread. It is immutable and safe to share between threads. Making one can take milliseconds, so keep it in a field.
/// </summary>
public sealed partial class Distribution
{
    private readonly FormattableString _description;

    private Distribution(Law law, FormattableString description)
    {
        Law = law;
        _description = description;
    }

    internal Law Law { get; }

    /// <summary>
    /// The least x with Cdf(x) ≥ <paramref name="probability"/>, to within 1e-12 in the probability wherever doubles allow.
    /// It never decreases, and is always finite: a probability below 2^-53 counts as 2^-53, and 1 as 1 − 2^-53.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="probability"/> is NaN or outside [0,1].</exception>
    public double InverseCdf(double probability)
    {
        Probability.Check(probability);
        return Law.Invert(probability);
    }

    /// <summary>The same bits as <see cref="InverseCdf(double)"/> for each value. The two spans may be the same one.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, the spans overlap in part, or a value is NaN or outside [0,1]. Nothing is written.
    /// </exception>
    public void InverseCdf(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        SpanChecks.SameLength(uniforms.Length, values.Length, nameof(values));
        SpanChecks.Apart(uniforms, values, mayBeSame: true, nameof(values));
        SpanChecks.InUnitInterval(uniforms);
        InvertProbabilities(uniforms, values);
    }

    /// <summary>The chance of a value of at most x. NaN gives NaN.</summary>
    public double Cdf(double x) => double.IsNaN(x) ? x : Law.Cdf(x);

    /// <summary>The name and the parameters, such as <c>Gamma(2, 3)</c>.</summary>
    public override string ToString() => FormattableString.Invariant(_description);

    /// <summary><see cref="InverseCdf(ReadOnlySpan{double}, Span{double})"/> with no checks.</summary>
    internal void InvertProbabilities(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        while (!uniforms.IsEmpty)
        {
            int length = Math.Min(uniforms.Length, Law.LongestSpan);
            Law.Invert(uniforms[..length], values[..length]);
            uniforms = uniforms[length..];
            values = values[length..];
        }
    }
}
