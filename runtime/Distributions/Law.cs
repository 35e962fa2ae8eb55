namespace SpecializedQmc.Distributions;

/// <summary>
/// The arithmetic behind a <see cref="Distribution"/>, which checks every argument first. Each form of Invert takes
/// probabilities in [0,1], and all give the same bits.
/// </summary>
internal abstract class Law
{
    /// <summary>The most values in one call, so that a law's passes over them stay in the first cache.</summary>
    public const int LongestSpan = 512;

    /// <param name="x">Any number but NaN.</param>
    public abstract double Cdf(double x);

    public abstract double Invert(double u);

    // By value, the JIT would copy a vector to the stack in narrow parts, and the load of the whole would stall.
    public abstract Doubles Invert(in Doubles u);

    public abstract Doubles512 Invert(in Doubles512 u);

    /// <summary>The spans may be the same one.</summary>
    public abstract void Invert(ReadOnlySpan<double> uniforms, Span<double> values);
}

/// <summary>A law whose quantile function is written once, for one double and for a vector of any width.</summary>
internal abstract class Law<TQuantile>(TQuantile quantile) : Law
    where TQuantile : struct, ILaneFunction
{
    protected TQuantile Quantile { get; } = quantile;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public sealed override double Invert(double u) => Quantile.At(u);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public sealed override Doubles Invert(in Doubles u) => Quantile.Of(u);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public sealed override Doubles512 Invert(in Doubles512 u) => Quantile.Of(u);

    /// <summary>
    /// A law with a long formula overrides this with a pass for each step, since a processor overlaps the rounds of short loops
    /// better than those of a long one.
    /// </summary>
    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values) => Quantile.Apply(uniforms, values);
}
