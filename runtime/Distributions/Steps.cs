using SpecializedQmc.Elementary;
using SpecializedQmc.Transforms;

namespace SpecializedQmc.Distributions;

// The steps from which the laws build their quantiles. None may reverse the order of two values that the step before gave it.

/// <summary>Moves 0 and 1 inwards.</summary>
internal readonly struct ToInside : ILaneFunction
{
    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T u)
        where T : struct, IArithmetic<T> => Probability.Inside(u);
}

/// <summary>
/// Moves 0 and 1 inwards, and rounds to a grid. Rounding errors can make ln or Φ⁻¹ fall between neighbouring doubles, but
/// between neighbours on this grid they rise by many times those errors. With the nearer tail min(u, 1 − u), the spacing is
/// min(2^-41 · 2^⌊log₂ tail⌋, 2^-48), so a small tail keeps 12 digits.
/// </summary>
internal readonly struct ToGrid : ILaneFunction
{
    // u − offset is rounded to a multiple of offset · 2^-53, and adding the offset again is exact. So the two do not cancel.
    private const double OffsetPerTail = 1 << 12;
    private const double LargestOffset = 1 << 5;

    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T probability)
        where T : struct, IArithmetic<T>
    {
        T u = Probability.Inside(probability);
        T tailAsPowerOfTwo = T.Min(u, T.Of(1) - u) & Binary64.FromBits<T>(~Binary64.FractionMask);
        T offset = T.Min(tailAsPowerOfTwo * T.Of(OffsetPerTail), T.Of(LargestOffset));
        return u - offset + offset;
    }
}

/// <summary>−ln(1 − u), the quantile of the exponential distribution with rate 1.</summary>
internal readonly struct ToExponential : ILaneFunction
{
    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T u)
        where T : struct, IArithmetic<T>
    {
        // 1 − u = w − lost exactly, so the result is −ln w + lost / w. Since lost is tiny, 1 + u can stand for 1 / w.
        T w = T.Of(1) - u;
        T lost = u - (T.Of(1) - w);
        return lost * (T.Of(1) + u) - Logarithm.OfPositiveNormal(w);
    }
}

/// <summary>ln x for a positive normal x.</summary>
internal readonly struct ToLogarithm : ILaneFunction
{
    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T x)
        where T : struct, IArithmetic<T> => Logarithm.OfPositiveNormal(x);
}

/// <summary>offset + factor·x, or the nearest finite number.</summary>
internal readonly struct ToScaled(double offset, double factor) : ILaneFunction
{
    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T x)
        where T : struct, IArithmetic<T> => T.Min(T.Max(T.Of(offset) + T.Of(factor) * x, T.Of(double.MinValue)), T.Of(double.MaxValue));
}

/// <summary>scale·e^(factor·x) for |x| up to ln 2^53 ≈ 37, or the largest finite number.</summary>
internal readonly struct ToPowerOfE(double scale, double factor) : ILaneFunction
{
    /// <summary>
    /// Up to this factor, all results lie so near the scale that each ulp holds much probability. They are then computed as
    /// scale + scale·(e^y − 1), which rounds only once at their size.
    /// </summary>
    private const double Narrow = 1.0 / (1 << 11);

    private readonly double _factor = factor;

    // Under a large factor e^y alone can leave the range of doubles, so the scale goes into the exponent.
    private readonly double _multiplier = factor > 1 ? 1 : scale;
    private readonly double _logScale = factor > 1 ? Portable.Log(scale) : 0;

    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T y = T.Of(_logScale) + T.Of(_factor) * x;
        T value = _factor <= Narrow
            ? T.Of(_multiplier) + T.Of(_multiplier) * Exponential.OfSmallLessOne(y)
            : T.Of(_multiplier) * Exponential.Of(y);
        return T.Min(value, T.Of(double.MaxValue));
    }
}
