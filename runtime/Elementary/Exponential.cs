using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>
/// e^x = 2^n·e^r, where n is the multiple of 1/16 nearest to x / ln 2, and so |r| ≤ (ln 2) / 32. A table gives 2 to the
/// fraction of n, and its whole part goes into the exponent field.
/// </summary>
internal static class Exponential
{
    private const double InverseLn2 = 1.4426950408889634;
    private const int TableBits = 4;
    private const int TableLength = 1 << TableBits;

    /// <summary>Adding this rounds to sixteenths, whose count then lies in the low bits of the sum.</summary>
    private const double ToSixteenths = Rounder / TableLength;

    /// <summary>Up to this |x|, the result and every part of it that matters are normal numbers.</summary>
    private const double ModerateRange = 660;

    /// <summary>From this |x| on the result is 0 or infinite.</summary>
    private const double WholeRange = 746;

    /// <summary>(e^r − 1 − r) / r².</summary>
    private static ReadOnlySpan<double> Terms =>
        [0.5, 0.16666666665299382, 0.041666666664957566, 0.008333449799593924, 0.001388903447152473];

    /// <summary>The same by its series, with one more term.</summary>
    private static ReadOnlySpan<double> FinerTerms => [1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040];

    /// <summary>2^(j / 16).</summary>
    private static ReadOnlySpan<double> Powers =>
    [
        1.0, 1.0442737824274138, 1.0905077326652577, 1.1387886347566916, 1.189207115002721, 1.241857812073484,
        1.2968395546510096, 1.3542555469368927, 1.4142135623730951, 1.4768261459394993, 1.5422108254079407, 1.6104903319492543,
        1.681792830507429, 1.7562521603732995, 1.8340080864093424, 1.9152065613971474,
    ];

    /// <summary>What rounding took from each of those.</summary>
    private static ReadOnlySpan<double> PowersLow =>
    [
        0.0, 8.551889705537965e-17, -3.046782079812471e-17, 8.912812676025408e-17, 3.982015231465646e-17, 4.658027591836937e-17,
        2.5382502794888315e-17, 7.70094837980299e-17, -9.667293313452913e-17, -3.483994556892796e-17, 7.949834809697621e-17,
        2.4707192569797888e-17, 8.199010020581497e-17, 2.960140695448873e-17, 3.283107224245627e-17, -1.0619946056195963e-16,
    ];

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(T x)
        where T : struct, IArithmetic<T> => T.NotAtMost(T.Abs(x), T.Of(ModerateRange)) == 0 ? OfModerate(x) : OfAny(x);

    /// <summary>For |x| up to 660.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfModerate<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T rounded = x * T.Of(InverseLn2) + T.Of(ToSixteenths);
        T power = Scale(T.LookUp16(Powers, rounded), rounded);
        return power + power * RemainderPowerLessOne(x, rounded);
    }

    /// <summary>e^r − 1 for |r| up to (ln 2) / 32.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfSmallLessOne<T>(T r)
        where T : struct, IArithmetic<T> => r + r * r * Polynomial.OfFiveTerms(r, Terms);

    /// <summary>e^(high + low) for a far smaller low. Only the last rounding is large, so a result that is a double is exact.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfSum<T>(T high, T low)
        where T : struct, IArithmetic<T>
    {
        if (T.NotAtMost(T.Abs(high), T.Of(ModerateRange)) != 0)
        {
            return OfAnySum(high, low);
        }

        T unscaled = UnscaledOfSum(high, low, out T rounded);
        return Scale(unscaled, rounded);
    }

    /// <summary>Gives moderate lanes the bits of <see cref="OfModerate"/>, so no lane depends on its neighbours.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T OfAny<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T limited = Limit(x, WholeRange);
        T rounded = limited * T.Of(InverseLn2) + T.Of(ToSixteenths);
        T power = T.LookUp16(Powers, rounded);
        return ScaleInTwoSteps(power + power * RemainderPowerLessOne(limited, rounded), rounded);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T OfAnySum<T>(T high, T low)
        where T : struct, IArithmetic<T>
    {
        T lowInRange = T.IfLess(T.Abs(high), T.Of(WholeRange), low, default);
        T unscaled = UnscaledOfSum(Limit(high, WholeRange), lowInRange, out T rounded);
        return ScaleInTwoSteps(unscaled, rounded);
    }

    /// <summary>e^r − 1.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T RemainderPowerLessOne<T>(T x, T rounded)
        where T : struct, IArithmetic<T>
    {
        T n = rounded - T.Of(ToSixteenths);
        T r = x - n * T.Of(Ln2High) - n * T.Of(Ln2Low);
        return OfSmallLessOne(r);
    }

    [MethodImpl(AggressiveInlining)]
    private static T UnscaledOfSum<T>(T high, T low, out T rounded)
        where T : struct, IArithmetic<T>
    {
        rounded = (high + low) * T.Of(InverseLn2) + T.Of(ToSixteenths);
        T n = rounded - T.Of(ToSixteenths);
        T r = high - n * T.Of(Ln2High) + (low - n * T.Of(Ln2Low));
        T power = T.LookUp16(Powers, rounded);
        return power + (power * (r + r * r * Polynomial.OfSixTerms(r, FinerTerms)) + T.LookUp16(PowersLow, rounded));
    }

    /// <summary>y·2^⌊n⌋, by adding to the exponent field.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Scale<T>(T y, T rounded)
        where T : struct, IArithmetic<T> => T.AddBits(y, T.ShiftBitsLeft(T.ShiftBitsRight(rounded, TableBits), FractionBits));

    /// <summary>The same where 2^⌊n⌋ may be no double. The second product overflows or underflows as it should.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T ScaleInTwoSteps<T>(T y, T rounded)
        where T : struct, IArithmetic<T>
    {
        T wholeHalf = (rounded - T.Of(ToSixteenths)) * T.Of(0.5) + T.Of(Rounder) - T.Of(Rounder);
        return y * Scale(T.Of(1), wholeHalf + T.Of(ToSixteenths)) * Scale(T.Of(1), rounded - wholeHalf);
    }
}
