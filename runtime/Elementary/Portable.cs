namespace SpecializedQmc.Elementary;

/// <summary>Functions of one double, for tables and statistics whose bits must not depend on the system's math library.</summary>
internal static class Portable
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static double Exp(double x) => Exponential.OfSum(new OneDouble(x), default).Value;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static double Log(double x) => Logarithm.Of(new OneDouble(x)).Value;

    /// <summary>ln(a / b) for a ≥ 0 and b > 0, with all its digits even if the quotient is near 1, overflows or underflows.</summary>
    public static double LogOfRatio(double a, double b)
    {
        double ratio = a / b;
        if (ratio is > 0.5 and < 2)
        {
            // a − b is exact here, so this is what rounding took from the ratio.
            double lost = (a - b) / b - (ratio - 1);
            return Log(ratio) + lost / ratio;
        }

        return double.IsNormal(ratio) ? Log(ratio) : Log(a) - Log(b);
    }

    /// <summary>1 − e^−x for x ≥ 0, with all its digits for a small x too.</summary>
    public static double OneLessExpOfMinus(double x)
    {
        // The rounding of y cancels in (1 − y) / ln y (Kahan).
        double y = Exp(-x);
        return y == 1 ? x
            : y < 0.5 ? 1 - y
            : (1 - y) / -Log(y) * x;
    }
}
