using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>
/// x^y = e^(y·ln x). That exponent reaches 745, which magnifies an error in ln x, so the logarithm is kept to 64 bits
/// as a high and a low part.
/// </summary>
internal static class Power
{
    /// <summary>For any x but 1, a larger |y| gives the same 0 or infinity. It is even, as all doubles that large are.</summary>
    private const double LargestExponent = 1e20;

    private const double LeastMantissa = 0.75;
    private const int CentersPerUnit = 16;

    // ln(j / 16) for j from 12 to 24, at place j mod 16. The high parts end at 2^-32, as that of ln 2 does.
    private static ReadOnlySpan<double> CenterLogsHigh =>
    [
        0, 0.0606246218085289, 0.11778303561732173, 0.17185025685466826, 0.22314355126582086, 0.27193371555767953,
        0.3184537310153246, 0.3629054937046021, 0.4054651081096381, 0, 0, 0,
        -0.28768207249231637, -0.20763936475850642, -0.13353139255195856, -0.0645385212264955,
    ];

    private static ReadOnlySpan<double> CenterLogsLow =>
    [
        0, 7.905942434121756e-12, 3.906172487875993e-11, 7.199096271943244e-11, 4.838889490356316e-11, -7.403777512676557e-11,
        1.0321002321991519e-10, -1.5233669168999384e-11, -1.4737129240254587e-12, 0, 0, 0,
        4.053543780278539e-11, -1.9738084340965946e-11, -7.25640622027401e-11, 8.892433270634855e-11,
    ];

    /// <summary>The special values are those of <see cref="Math.Pow"/>. A square is exactly x·x.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(T x, T y)
        where T : struct, IArithmetic<T>
    {
        uint notSquares = T.NotAtMost(T.Abs(y - T.Of(2)), default);
        if (notSquares == 0)
        {
            return x * x;
        }

        bool noSquare = notSquares == (1u << T.Count) - 1;
        bool isOrdinary = noSquare && AllPositiveNormal(x) && T.NotAtMost(T.Abs(y), T.Of(LargestExponent)) == 0;
        return isOrdinary ? OfPositive(x, default, y) : OfAny(x, y);
    }

    /// <summary>(x·2^extraTwos)^y for a positive normal x.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T OfPositive<T>(T x, T extraTwos, T y)
        where T : struct, IArithmetic<T>
    {
        // With x = 2^k·m, and c the sixteenth nearest to m: ln x = k·ln 2 + ln c + 2·atanh(s), where s = (m − c) / (m + c).
        T m = Decompose(x, LeastMantissa, out T k);
        k += extraTwos;
        T roundedCenter = m + T.Of(Rounder / CentersPerUnit);
        T center = roundedCenter - T.Of(Rounder / CentersPerUnit);
        T sHigh = Quotient(m, center, out T sLow);
        T tableHigh = k * T.Of(Ln2High) + T.LookUp16(CenterLogsHigh, roundedCenter);
        T tableLow = k * T.Of(Ln2Low) + T.LookUp16(CenterLogsLow, roundedCenter);

        // The higher terms need s to 53 bits only. A division of their own lets them start without waiting for the low part.
        T small = sLow + sLow + tableLow + HigherTerms((m - center) / (m + center));
        T logHigh = LeadingPart(tableHigh + (sHigh + sHigh) + small);
        T logLow = tableHigh - logHigh + (sHigh + sHigh) + small;

        T yHigh = LeadingPart(y);
        return Exponential.OfSum(yHigh * logHigh, (y - yHigh) * logHigh + y * logLow);
    }

    /// <summary>(m − c) / (m + c), as its leading part and the rest.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Quotient<T>(T m, T center, out T low)
        where T : struct, IArithmetic<T>
    {
        T f = m - center;
        T inverse = T.Of(1) / (m + center);
        T high = LeadingPart(f * inverse);

        // The remainder f − high·(2c + f), with f cut in two so that each product is exact.
        T fHigh = LeadingPart(f);
        low = (f - high * (center + center) - high * fHigh - high * (f - fHigh)) * inverse;
        return high;
    }

    /// <summary>2·atanh(s) − 2s, by its series, for |s| below 1/47.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T HigherTerms<T>(T s)
        where T : struct, IArithmetic<T>
    {
        T z = s * s;
        T later = T.Of(2.0 / 5) + z * T.Of(2.0 / 7) + z * z * (T.Of(2.0 / 9) + z * T.Of(2.0 / 11));
        return s * z * (T.Of(2.0 / 3) + z * later);
    }

    /// <summary>Computes |x|^y, and then corrects one kind of special lane after another.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T OfAny<T>(T x, T y)
        where T : struct, IArithmetic<T>
    {
        T infinity = T.Of(double.PositiveInfinity);
        T size = T.Abs(x);
        T limited = Limit(y, LargestExponent);
        T ofFinite = OfSize(size, limited);
        T ofZeroOrInfinity = T.IfLess(default, y * (size - T.Of(1)), infinity, default);

        // A negative number has no real power that is not whole.
        ofFinite = T.IfLess(x, default, IfZero(OffWhole(limited), ofFinite, T.Of(double.NaN)), ofFinite);
        T result = T.IfLess(size, infinity, IfZero(x, ofZeroOrInfinity, ofFinite), ofZeroOrInfinity);

        // An odd power keeps the sign of x.
        T ofWholePower = IfZero(OffWhole(limited * T.Of(0.5)), result, result ^ SignOf(x));
        result = IfZero(OffWhole(limited), ofWholePower, result);

        result = IfNaN(x, x, IfNaN(y, y, result));
        result = IfZero(y - T.Of(2), x * x, result);
        return IfZero(y, T.Of(1), IfZero(x - T.Of(1), T.Of(1), result));
    }

    /// <summary>Apart from its caller, which has too many steps to take these in as well.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static T OfSize<T>(T size, T y)
        where T : struct, IArithmetic<T> => OfPositive(Normalize(size, out T extraTwos), extraTwos, y);

    /// <summary>0 exactly where y is a whole number.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T OffWhole<T>(T y)
        where T : struct, IArithmetic<T>
    {
        T size = T.Min(T.Abs(y), T.Of(Lanes.TwoTo52));
        return size + T.Of(Lanes.TwoTo52) - T.Of(Lanes.TwoTo52) - size;
    }

    [MethodImpl(AggressiveInlining)]
    private static T IfZero<T>(T tested, T zero, T otherwise)
        where T : struct, IArithmetic<T> => T.IfLess(T.Abs(tested), T.Of(double.Epsilon), zero, otherwise);

    [MethodImpl(AggressiveInlining)]
    private static T IfNaN<T>(T tested, T notANumber, T otherwise)
        where T : struct, IArithmetic<T> => T.IfLess(T.Of(-1), T.Abs(tested), otherwise, notANumber);
}
