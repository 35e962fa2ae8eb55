using System.Globalization;
using static System.FormattableString;

namespace SpecializedQmc.Estimation;

/// <summary>Writes "value ± error" with the digits that the error supports, in every culture alike.</summary>
internal static class MeasurementText
{
    private const int ErrorDigits = 2;

    /// <summary>This many significant digits tell any two doubles apart.</summary>
    private const int MostDigits = 17;

    /// <summary>Values below 10 to this power are written with an exponent.</summary>
    private const int SmallestPlain = -4;

    public static string Of(double value, double error)
    {
        if (error == 0 || !double.IsFinite(error))
        {
            return Invariant($"{value:R} ± {error:R}");
        }

        (_, int errorExponent) = Scientific(error, ErrorDigits);
        int lastPlace = errorExponent - (ErrorDigits - 1);
        string errorText = DownTo(error, lastPlace, errorExponent);
        int exponent = value == 0 ? lastPlace - 2 : Scientific(value, MostDigits).Exponent;
        return $"{DownTo(value, lastPlace, exponent)} ± {errorText}";
    }

    /// <summary>A number whose first digit is worth 10^<paramref name="exponent"/>, rounded to 10^<paramref name="lastPlace"/>.</summary>
    private static string DownTo(double number, int lastPlace, int exponent)
    {
        int digits = exponent - lastPlace + 1;
        if (digits > MostDigits)
        {
            return Invariant($"{number:R}");
        }

        bool isPlain = lastPlace <= 0 && Math.Max(exponent, lastPlace + 1) >= SmallestPlain;
        if (isPlain)
        {
            string text = number.ToString(Invariant($"F{-lastPlace}"), CultureInfo.InvariantCulture);
            return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
        }

        // A number below the last place rounds to 0 or to one unit of that place.
        if (digits < 1)
        {
            bool roundsUp = digits == 0 && Scientific(Math.Abs(number), MostDigits).Mantissa[0] >= '5';
            return roundsUp ? Invariant($"{Math.Sign(number)}E{lastPlace:+00;-00}") : "0";
        }

        (string mantissa, int power) = Scientific(number, digits);
        return Invariant($"{mantissa}E{power:+00;-00}");
    }

    private static (string Mantissa, int Exponent) Scientific(double number, int digits)
    {
        string[] parts = number.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture).Split('E');
        return (parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}
