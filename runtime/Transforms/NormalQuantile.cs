using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Transforms;

/// <summary>
/// Φ⁻¹ in lanes, by the rational functions of M. J. Wichura, "Algorithm AS 241" (1988), whose coefficients these are.
/// No product is fused and the logarithm is our own, so every machine gives the same bits. Released results depend on the
/// order of these steps, so this logarithm and polynomial cannot give way to those of the Elementary folder.
/// </summary>
internal static class NormalQuantile
{
    /// <summary>The central formula holds for |p − ½| up to this.</summary>
    public const double CentralRadius = 0.425;

    /// <summary>The square of <see cref="CentralRadius"/>, as the paper prints it.</summary>
    private const double CentralRadiusSquared = 0.180625;

    // With r = √(−ln p), the near tail's formula is in r − NearOrigin, and from FarOrigin on the far one's is in r − FarOrigin.
    private const double NearOrigin = 1.6;
    private const double FarOrigin = 5;

    private const int TermsPerPolynomial = 8;
    private const double Sqrt2 = 1.4142135623730951;
    private const double Ln2 = 0.6931471805599453;

    // Numerator, then denominator, each from the highest power.
    private static ReadOnlySpan<double> CentralTerms =>
    [
        2.5090809287301226727e+3, 3.3430575583588128105e+4, 6.7265770927008700853e+4, 4.5921953931549871457e+4,
        1.3731693765509461125e+4, 1.9715909503065514427e+3, 1.3314166789178437745e+2, 3.3871328727963666080e+0,
        5.2264952788528545610e+3, 2.8729085735721942674e+4, 3.9307895800092710610e+4, 2.1213794301586595867e+4,
        5.3941960214247511077e+3, 6.8718700749205790830e+2, 4.2313330701600911252e+1, 1.0,
    ];

    private static ReadOnlySpan<double> NearTerms =>
    [
        7.74545014278341407640e-4, 2.27238449892691845833e-2, 2.41780725177450611770e-1, 1.27045825245236838258e+0,
        3.64784832476320460504e+0, 5.76949722146069140550e+0, 4.63033784615654529590e+0, 1.42343711074968357734e+0,
        1.05075007164441684324e-9, 5.47593808499534494600e-4, 1.51986665636164571966e-2, 1.48103976427480074590e-1,
        6.89767334985100004550e-1, 1.67638483018380384940e+0, 2.05319162663775882187e+0, 1.0,
    ];

    private static ReadOnlySpan<double> FarTerms =>
    [
        2.01033439929228813265e-7, 2.71155556874348757815e-5, 1.24266094738807843860e-3, 2.65321895265761230930e-2,
        2.96560571828504891230e-1, 1.78482653991729133580e+0, 5.46378491116411436990e+0, 6.65790464350110377720e+0,
        2.04426310338993978564e-15, 1.42151175831644588870e-7, 1.84631831751005468180e-5, 7.86869131145613259100e-4,
        1.48753612908506148525e-2, 1.36929880922735805310e-1, 5.99832206555887937690e-1, 1.0,
    ];

    /// <summary>The quantile in each lane of a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfActive<T>(T probability, T active)
        where T : struct, IArithmetic<T>
    {
        T centered = (probability - T.Of(0.5)) & active;
        T central = Central(centered);
        if (T.NotAtMost(T.Abs(centered), T.Of(CentralRadius)) == 0)
        {
            return central;
        }

        Probability.CheckActive(probability, active);
        return T.IfLess(T.Of(CentralRadius), T.Abs(centered), Tail(probability), central);
    }

    [MethodImpl(AggressiveInlining)]
    public static T Central<T>(T centered)
        where T : struct, IArithmetic<T> => centered * Rational(T.Of(CentralRadiusSquared) - centered * centered, CentralTerms);

    [MethodImpl(AggressiveInlining)]
    public static T Tail<T>(T p)
        where T : struct, IArithmetic<T> => TailFromLog(SignedLog(p));

    /// <summary>−ln min(p, 1 − p), with the sign of p − ½.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T SignedLog<T>(T p)
        where T : struct, IArithmetic<T>
    {
        T tail = T.Min(p, T.Of(1) - p);
        return NegatedLog(T.IfLess(default, tail, tail, T.Of(Probability.Least))) ^ ((p - T.Of(0.5)) & T.Of(-0.0));
    }

    [MethodImpl(AggressiveInlining)]
    public static T TailFromLog<T>(T signedLog)
        where T : struct, IArithmetic<T>
    {
        T r = T.Sqrt(T.Abs(signedLog));
        T z = Rational(r - T.Of(NearOrigin), NearTerms);
        T size = T.NotAtMost(r, T.Of(FarOrigin)) == 0 ? z : WithFarTail(z, r);
        return size ^ (signedLog & T.Of(-0.0));
    }

    /// <summary>Rare, and apart, so that its callers stay within the JIT's limit on inlining.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T WithFarTail<T>(T near, T r)
        where T : struct, IArithmetic<T> => T.IfLess(T.Of(FarOrigin), r, Rational(r - T.Of(FarOrigin), FarTerms), near);

    [MethodImpl(AggressiveInlining)]
    private static T Rational<T>(T x, Unchecked<double> terms)
        where T : struct, IArithmetic<T>
    {
        T square = x * x;
        return Polynomial(x, square, terms) / Polynomial(x, square, terms + TermsPerPolynomial);
    }

    /// <summary>Degree 7, in pairs of terms (Estrin), which halves the chain of dependent operations.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Polynomial<T>(T x, T square, Unchecked<double> c)
        where T : struct, IArithmetic<T> =>
        (Pair(x, c, 0) * square + Pair(x, c, 2)) * (square * square) + (Pair(x, c, 4) * square + Pair(x, c, 6));

    [MethodImpl(AggressiveInlining)]
    private static T Pair<T>(T x, Unchecked<double> c, int at)
        where T : struct, IArithmetic<T> => x * T.Of(c[at]) + T.Of(c[at + 1]);

    /// <summary>With x = 2^e·m and m in [1, 2): ln x = (e + ½)·ln 2 + 2·atanh((m − √2) / (m + √2)).</summary>
    [MethodImpl(AggressiveInlining)]
    private static T NegatedLog<T>(T x)
        where T : struct, IArithmetic<T>
    {
        // The factor 2^52 makes subnormal numbers normal.
        x *= T.Of(Lanes.TwoTo52);
        T biasedExponent = T.ShiftBitsRight(x, FractionBits) ^ T.Of(Lanes.TwoTo52);
        T exponent = biasedExponent - T.Of(Lanes.TwoTo52 + ExponentBias + FractionBits);
        T m = (x & FromBits<T>(FractionMask)) ^ T.Of(1);

        // 2·atanh(s) = s·Σ 2·u^k / (2k + 1) with u = s². The odd and even terms are two chains that run side by side.
        T s = (m - T.Of(Sqrt2)) / (m + T.Of(Sqrt2));
        T u = s * s;
        T square = u * u;
        T odd = ((square * T.Of(2.0 / 19) + T.Of(2.0 / 15)) * square + T.Of(2.0 / 11)) * square + T.Of(2.0 / 7);
        T even = ((square * T.Of(2.0 / 17) + T.Of(2.0 / 13)) * square + T.Of(2.0 / 9)) * square + T.Of(2.0 / 5);
        odd = odd * square + T.Of(2.0 / 3);
        even = even * square + T.Of(2);
        return (exponent + T.Of(0.5)) * T.Of(-Ln2) - s * (odd * u + even);
    }
}
