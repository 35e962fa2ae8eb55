using SpecializedQmc.Elementary;

namespace SpecializedQmc.Transforms;

/// <summary>
/// Φ in lanes. For z ≥ 0, Φ(−z) = e^(−z²/2) · P(s) / (z + 5) with s = (z − 5) / (z + 5). The division takes out the slow
/// decay, and s brings all of z to a short interval, so that one polynomial P serves everywhere.
/// </summary>
internal readonly struct NormalCdf : ILaneFunction
{
    private const double Pivot = 5;

    /// <summary>From here on the tail is below the least double.</summary>
    private const double LargestDeviate = 40;

    private const int TermsPerHalf = 11;

    /// <summary>P, as tools/fit_polynomials.py prints it.</summary>
    private static ReadOnlySpan<double> Terms =>
    [
        0.769193049750063, -0.6653825028900567, 0.49530561596997386, -0.31353315667129955, 0.16502036617051113, -0.06911863870640436,
        0.020795066797416595, -0.0029933767701593532, -0.0007978693739469138, 0.0005448990707733159, -5.937586780212169e-05,
        -4.976288868029808e-05, 1.6681694446690882e-05, 3.981274923141603e-06, -2.770264894685992e-06, -3.376318795644607e-07,
        4.343124300104718e-07, 4.3852360791923286e-08, -6.654007401252512e-08, -1.0623937439932971e-08, 7.573702456952603e-09,
        2.2061860857956886e-09,
    ];

    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T z = T.Abs(Binary64.Limit(x, LargestDeviate));
        T tail = Bell(z) * ScaledTail(z);
        return T.IfLess(default, x, T.Of(1) - tail, tail);
    }

    /// <summary>e^(−z²/2). A rounded z² would cost z²/2 ulp, so it is split into an exact square and a small rest.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T Bell<T>(in T z)
        where T : struct, IArithmetic<T>
    {
        T leading = Binary64.LeadingPart(z);
        T rest = (z - leading) * (z + leading);
        return Exponential.OfSum(leading * leading * T.Of(-0.5), rest * T.Of(-0.5));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T ScaledTail<T>(in T z)
        where T : struct, IArithmetic<T>
    {
        T s = (z - T.Of(Pivot)) / (z + T.Of(Pivot));
        T square = s * s;
        T fourth = square * square;
        T eleventh = fourth * fourth * (square * s);
        T polynomial = Polynomial.OfElevenTerms(s, Terms) + eleventh * Polynomial.OfElevenTerms(s, Terms[TermsPerHalf..]);
        return polynomial / (z + T.Of(Pivot));
    }
}
