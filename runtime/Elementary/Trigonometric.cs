using System.Numerics;
using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>With |x| = n·π/2 + r and |r| ≤ π/4, the sine is sin r, cos r, −sin r or −cos r, as n mod 4 is 0, 1, 2 or 3.</summary>
internal static class Trigonometric
{
    private const double QuadrantsPerRadian = 0.6366197723675814;

    /// <summary>(sin r − r) / r³, in powers of r².</summary>
    private static ReadOnlySpan<double> SineTerms =>
    [
        -0.16666666666666666, 0.008333333333333331, -0.0001984126984126506, 2.755731921933466e-06, -2.505210623088241e-08,
        1.6058531370931902e-10, -7.586682497157786e-13,
    ];

    /// <summary>(cos r − 1 + r²/2) / r⁴, in powers of r².</summary>
    private static ReadOnlySpan<double> CosineTerms =>
    [
        0.041666666666666664, -0.0013888888888887395, 2.480158729876295e-05, -2.755731727031051e-07, 2.087614597263508e-09,
        -1.1382611119025631e-11,
    ];

    [MethodImpl(AggressiveInlining)]
    public static T Sine<T>(T x)
        where T : struct, IArithmetic<T> => ShiftedSine(T.Abs(x), quadrants: 0) ^ SignOf(x);

    [MethodImpl(AggressiveInlining)]
    public static T Cosine<T>(T x)
        where T : struct, IArithmetic<T> => ShiftedSine(T.Abs(x), quadrants: 1);

    /// <summary>sin(angle + quadrants·π/2) for an angle that is not negative.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T ShiftedSine<T>(T angle, double quadrants)
        where T : struct, IArithmetic<T>
    {
        T rounded = angle * T.Of(QuadrantsPerRadian) + T.Of(Rounder);
        T r = AngleReduction.OfSmall(angle, rounded - T.Of(Rounder), out T rLow);
        T result = InQuadrant(rounded + T.Of(quadrants), r, rLow);
        uint large = T.NotAtMost(angle, T.Of(AngleReduction.LargestSmall));
        return large == 0 ? result : WithLargeLanes(result, large, angle, quadrants);
    }

    /// <summary>Replaces the lanes whose bits are set in <paramref name="large"/>, one at a time.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T WithLargeLanes<T>(T result, uint large, T angle, double quadrants)
        where T : struct, IArithmetic<T>
    {
        Span<double> angles = stackalloc double[Lanes.MaxDoubles];
        Span<double> results = stackalloc double[Lanes.MaxDoubles];
        angle.Store(angles, 0);
        result.Store(results, 0);
        for (; large != 0; large &= large - 1)
        {
            int lane = BitOperations.TrailingZeroCount(large);
            (int n, double r, double rLow) = AngleReduction.OfLarge(angles[lane]);
            results[lane] = InQuadrant<OneDouble>(new(Rounder + n + quadrants), new(r), new(rLow)).Value;
        }

        return T.Load(results, 0);
    }

    /// <summary>sin(n·π/2 + r + rLow), where the low bits of <paramref name="rounded"/> hold n.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T InQuadrant<T>(T rounded, T r, T rLow)
        where T : struct, IArithmetic<T>
    {
        T z = r * r;
        T sine = r + (r * z * Polynomial.OfSevenTerms(z, SineTerms) + rLow);
        T cosine = T.Of(1) - (T.Of(0.5) * z - (z * z * Polynomial.OfSixTerms(z, CosineTerms) - r * rLow));

        // Bit 0 of n chooses the function and bit 1 the sign. Each is moved to the sign bit.
        T negativeIfOdd = T.ShiftBitsLeft(rounded, 63) ^ T.Of(1);
        T sign = SignOf(T.ShiftBitsLeft(rounded, 62));
        return T.IfLess(negativeIfOdd, default, cosine, sine) ^ sign;
    }
}
