namespace SpecializedQmc.Mathematics;

/// <summary>Powers and digit counts of a base.</summary>
internal static class Radix
{
    public const int BinaryDigits = 52;

    /// <summary>
    /// The number m of digits in a coordinate: the fewest with b^m ≥ 2^44, since scrambling pays per digit,
    /// or one less if that passes 2^52. Base 2 gets all 52, which cost nothing. Seeded output depends on it.
    /// </summary>
    public static int Precision(int radix) => radix == 2
        ? BinaryDigits
        : Math.Min(DigitsWithin(radix, (1L << 44) - 1) + 1, DigitsWithin(radix, 1L << 52));

    /// <summary>b^m: a coordinate is an integer below it, scaled once.</summary>
    public static long Denominator(int radix) => Power(radix, Precision(radix));

    /// <summary>The largest k with b^k ≤ <paramref name="limit"/>.</summary>
    public static int DigitsWithin(int radix, long limit)
    {
        int digits = 0;
        for (; limit >= radix; limit /= radix)
        {
            digits++;
        }

        return digits;
    }

    public static long Power(int radix, int exponent)
    {
        long power = 1;
        for (int i = 0; i < exponent; i++)
        {
            power *= radix;
        }

        return power;
    }
}
