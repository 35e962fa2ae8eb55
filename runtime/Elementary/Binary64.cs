namespace SpecializedQmc.Elementary;

/// <summary>The layout of a double, and the exact steps that the elementary functions build on it.</summary>
internal static class Binary64
{
    public const int FractionBits = 52;
    public const int ExponentBias = 1023;
    public const long FractionMask = (1L << FractionBits) - 1;
    public const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>Adding this to a small number rounds it to a whole one, which then lies in the low bits of the sum.</summary>
    public const double Rounder = 1.5 * Lanes.TwoTo52;

    /// <summary>ln 2 is their sum. The first has 32 bits, so its product with an exponent is exact.</summary>
    public const double Ln2High = 0.6931471806019545;
    public const double Ln2Low = -4.2009150726810846e-11;

    [MethodImpl(AggressiveInlining)]
    public static T FromBits<T>(long bits)
        where T : struct, IArithmetic<T> => T.Of(BitConverter.Int64BitsToDouble(bits));

    /// <summary>The leading 21 bits of a number. The product of two such parts is exact, with no fused multiply-add.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T LeadingPart<T>(T x)
        where T : struct, IArithmetic<T> => x & FromBits<T>(-1L << 32);

    [MethodImpl(AggressiveInlining)]
    public static T SignOf<T>(T x)
        where T : struct, IArithmetic<T> => x & T.Of(-0.0);

    /// <summary>The nearest value in [−limit, limit]. NaN stays NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Limit<T>(T x, double limit)
        where T : struct, IArithmetic<T> => T.IfLess(T.Of(limit), T.Abs(x), T.Of(limit) ^ SignOf(x), x);

    /// <summary>Whether every lane is positive, finite and not subnormal.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool AllPositiveNormal<T>(T x)
        where T : struct, IArithmetic<T> => (T.NotAtMost(T.Of(SmallestNormal), x) | T.NotAtMost(x, T.Of(double.MaxValue))) == 0;

    /// <summary>Writes a positive normal x as 2^exponent·m, with m in [least, 2·least) for a least in (½, 1].</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Decompose<T>(T x, double least, out T exponent)
        where T : struct, IArithmetic<T>
    {
        // With the bits moved up by the distance from the least m to 1, the exponent field steps where m wraps round.
        long leastBits = BitConverter.DoubleToInt64Bits(least);
        T moved = T.AddBits(x, FromBits<T>(BitConverter.DoubleToInt64Bits(1) - leastBits));
        exponent = (T.ShiftBitsRight(moved, FractionBits) ^ T.Of(Lanes.TwoTo52)) - T.Of(Lanes.TwoTo52 + ExponentBias);
        return T.AddBits(moved & FromBits<T>(FractionMask), T.Of(least));
    }

    /// <summary>Multiplies subnormal lanes by 2^52, which makes them normal, and gives the exponent that undoes it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Normalize<T>(T x, out T exponent)
        where T : struct, IArithmetic<T>
    {
        exponent = T.IfLess(x, T.Of(SmallestNormal), T.Of(-FractionBits), default);
        return T.IfLess(x, T.Of(SmallestNormal), x * T.Of(Lanes.TwoTo52), x);
    }
}
