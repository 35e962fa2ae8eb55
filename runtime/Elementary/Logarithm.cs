using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>With x = 2^k·m and m near 1: ln x = k·ln 2 + 2·atanh(s), where s = (m − 1) / (m + 1).</summary>
internal static class Logarithm
{
    private const double RootOfHalf = 0.7071067811865476;

    /// <summary>(2·atanh(s) − 2s) / s³, in powers of s².</summary>
    private static ReadOnlySpan<double> Terms =>
    [
        0.666666666666667, 0.3999999999989945, 0.28571428626001427, 0.22222211130560726, 0.18182889433757515, 0.15331711346672997,
        0.14616576421644387,
    ];

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(T x)
        where T : struct, IArithmetic<T> => AllPositiveNormal(x) ? OfPositiveNormal(x) : OfAny(x);

    [MethodImpl(AggressiveInlining)]
    public static T OfPositiveNormal<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T m = Decompose(x, RootOfHalf, out T k);
        return OfParts(k, m);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T OfAny<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T m = Decompose(Normalize(x, out T extraTwos), RootOfHalf, out T k);

        // Infinity and NaN are their own logarithms.
        T result = T.IfLess(x, T.Of(double.PositiveInfinity), OfParts(k + extraTwos, m), x);
        result = T.IfLess(x, T.Of(double.Epsilon), T.Of(double.NegativeInfinity), result);
        return T.IfLess(x, default, T.Of(double.NaN), result);
    }

    [MethodImpl(AggressiveInlining)]
    private static T OfParts<T>(T k, T m)
        where T : struct, IArithmetic<T>
    {
        // With f = m − 1, which is exact, 2s = f − s·f. The rounding of s then touches only the smaller term.
        T f = m - T.Of(1);
        T s = f / (m + T.Of(1));
        T square = s * s;
        T shortfall = s * (f - square * Polynomial.OfSevenTerms(square, Terms));
        return k * T.Of(Ln2High) + (f - (shortfall - k * T.Of(Ln2Low)));
    }
}
