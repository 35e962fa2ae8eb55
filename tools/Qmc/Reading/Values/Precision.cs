namespace SpecializedQmc.Tool.Reading;

/// <summary>
/// How far saving can have moved a column's values. It is judged from the values and not from their text, so 0.125 and 1.250e-01
/// agree, and so do a CSV file, a sheet and a rounded array.
/// </summary>
static class Precision
{
    /// <summary>The gap between doubles just above 1.</summary>
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>Half the gap between 32-bit floats just below 1.</summary>
    private const double FloatError = 1.0 / (1 << 25);

    /// <summary>With more digits, a double is as good as exact.</summary>
    private const int MostDigits = 15;

    /// <summary>A 32-bit float is printed with this many digits.</summary>
    private const int FewestFloatDigits = 7;
    private const int MostFloatDigits = 9;

    /// <summary>The greatest power of 10 that a double holds exactly.</summary>
    private const int MostDecimals = 22;

    /// <summary>Half a unit of the last digit or bit, or 0 if the values are whole or have all the digits of a double.</summary>
    /// <param name="values">One column. If it is the text of floats, it gets those floats.</param>
    /// <param name="largest">Their greatest distance from 0.</param>
    public static double ErrorOf(Span<double> values, double largest)
    {
        if (largest == 0)
        {
            return 0;
        }

        // A format such as %.6g gives small values more decimals, so only those in the top decade count.
        int magnitude = (int)Math.Ceiling(Math.Log10(largest));
        int mostDecimals = Math.Min(MostDigits - magnitude, MostDecimals);
        double floatError = FloatError * double.Exp2(Math.Ceiling(Math.Log2(largest)));
        int? decimals = DecimalsOf(values, double.Exp10(magnitude - 1), mostDecimals);
        double decimalError = decimals is null ? 0 : double.Exp10(-decimals.Value) / 2;
        int? significantDigits = magnitude + decimals;

        // Whole numbers are levels or ranks far more often than they are rounded.
        if (decimals == 0)
        {
            return 0;
        }

        if (significantDigits < FewestFloatDigits)
        {
            return decimalError;
        }

        // Nearly any number of fewer digits is the text of some float, so that would be no evidence.
        if (significantDigits is > FewestFloatDigits and <= MostFloatDigits)
        {
            FloatText.Restore(values);
        }

        if (AreFloats(values))
        {
            return floatError;
        }

        // So few digits may have been printed from floats, which adds their error.
        return significantDigits <= MostFloatDigits ? decimalError + floatError : decimalError;
    }

    private static bool AreFloats(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if ((float)value != value)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The fewest decimals that write every value from <paramref name="least"/> up, or null if that is too many.</summary>
    private static int? DecimalsOf(ReadOnlySpan<double> values, double least, int mostDecimals)
    {
        int decimals = 0;
        double scale = 1;
        foreach (double value in values)
        {
            while (Math.Abs(value) >= least && Math.Round(value * scale) / scale != value)
            {
                decimals++;
                scale *= 10;
                if (decimals > mostDecimals)
                {
                    return null;
                }
            }
        }

        return decimals;
    }
}
