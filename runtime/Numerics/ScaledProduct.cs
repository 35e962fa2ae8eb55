namespace SpecializedQmc.Numerics;

/// <summary>
/// A product of non-negative numbers, held as a fraction times a power of two so that no partial product underflows or
/// overflows. It rounds as the plain product does wherever that stays in range.
/// </summary>
internal readonly record struct ScaledProduct(double Fraction, long Exponent)
{
    /// <summary>Beyond the exponent of any double.</summary>
    private const int FarExponent = 4096;

    public static ScaledProduct One => new(1, 0);

    /// <summary>Whether a double holds the product with all its digits.</summary>
    public bool FitsDouble => Fraction == 0 || double.IsNormal(Rounded);

    /// <summary>The natural logarithm.</summary>
    public double Log => Math.Log(Fraction) + Exponent * Math.Log(2);

    /// <summary>The nearest double, which is 0 or infinite if the product is far from fitting.</summary>
    public double Rounded => Math.ScaleB(Fraction, (int)Math.Clamp(Exponent, -FarExponent, FarExponent));

    public static ScaledProduct operator *(ScaledProduct product, double factor)
    {
        ScaledProduct split = Normalized(factor, 0);
        return Normalized(product.Fraction * split.Fraction, product.Exponent + split.Exponent);
    }

    /// <summary>The divisor must be of moderate size, such as a count.</summary>
    public static ScaledProduct operator /(ScaledProduct product, double divisor) =>
        Normalized(product.Fraction / divisor, product.Exponent);

    /// <param name="subject">What the product is, to start the message.</param>
    /// <param name="cure">What to do if it does not fit.</param>
    /// <exception cref="OverflowException">The product is too large or too small for a double.</exception>
    public double ToDouble(string subject, string cure) => FitsDouble ? Rounded : throw OutOfRange(subject, cure);

    public OverflowException OutOfRange(string subject, string cure)
    {
        string side = Exponent > 0 ? "large" : "small";
        return new(FormattableString.Invariant($"{subject} is about 10^{Log / Math.Log(10):F0}, too {side} for a double. {cure}"));
    }

    /// <summary>The product times radix^exponent, for any exponent.</summary>
    public ScaledProduct TimesPower(int radix, int exponent)
    {
        double power = Math.Pow(radix, exponent);
        if (double.IsFinite(power))
        {
            return this * double.Round(power);
        }

        double bits = exponent * Math.Log2(radix);
        double wholeBits = Math.Floor(bits);
        return Normalized(Fraction * double.Exp2(bits - wholeBits), Exponent + (long)wholeBits);
    }

    private static ScaledProduct Normalized(double value, long exponent)
    {
        if (value == 0)
        {
            return default;
        }

        int shift = Math.ILogB(value);
        return new(Math.ScaleB(value, -shift), exponent + shift);
    }
}
