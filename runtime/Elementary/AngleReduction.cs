using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>
/// Takes the nearest multiple of π/2 from an angle. Up to 62 leading bits can cancel, so π has far more bits than a
/// double, and the remainder comes as a high and a low part.
/// </summary>
internal static class AngleReduction
{
    public const double LargestSmall = 1 << 20;

    // π/2 is their sum. The first three have at most 33 bits, so their products with a count below 2^20 are exact.
    private const double HalfPi1 = 1.5707963267341256;
    private const double HalfPi2 = 6.077100506303966e-11;
    private const double HalfPi3 = 2.0222662487111665e-21;
    private const double HalfPi4 = 8.4784276603689e-32;

    private const int WordBits = 64;
    private const int QuadrantBits = 2;

    /// <summary>The binary digits of 2/π. The first word is its whole part.</summary>
    private static ReadOnlySpan<ulong> TwoOverPi =>
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
        0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
        0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
        0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    ];

    /// <summary>angle − n·π/2, one part of π at a time (Cody and Waite). The low part gathers what each difference rounds away.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T OfSmall<T>(T angle, T n, out T low)
        where T : struct, IArithmetic<T>
    {
        T secondPart = n * T.Of(HalfPi2);
        T thirdPart = n * T.Of(HalfPi3);
        T first = angle - n * T.Of(HalfPi1);
        T second = first - secondPart;
        T third = second - thirdPart;
        low = (first - second - secondPart) + (second - third - thirdPart) - n * T.Of(HalfPi4);
        return third;
    }

    /// <summary>
    /// Computes angle·2/π modulo 4 in integers (Payne and Hanek). Only 192 digits of 2/π matter: earlier ones give
    /// multiples of 4, and later ones too little.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static (int Quadrant, double High, double Low) OfLarge(double angle)
    {
        if (!double.IsFinite(angle))
        {
            return (0, double.NaN, double.NaN);
        }

        // angle = mantissa·2^exponent.
        long bits = BitConverter.DoubleToInt64Bits(angle);
        ulong mantissa = (ulong)(bits & FractionMask) + (1UL << FractionBits);
        int exponent = (int)(bits >> FractionBits) - ExponentBias - FractionBits;

        // The product has the quadrant in its top two bits, and the fraction of a quadrant in the rest.
        int first = WordBits + exponent - QuadrantBits;
        UInt128 product = new UInt128(upper: mantissa * DigitsFrom(first), lower: 0)
            + Math.BigMul(mantissa, DigitsFrom(first + WordBits))
            + (Math.BigMul(mantissa, DigitsFrom(first + 2 * WordBits)) >> WordBits);

        // Read with a sign, a fraction of ½ or more counts back from the next quadrant.
        var fraction = (Int128)(product << QuadrantBits);
        int quadrant = (int)(product >> (2 * WordBits - QuadrantBits)) + (Int128.IsNegative(fraction) ? 1 : 0);
        (double high, double low) = ToRadians(fraction);
        return (quadrant, high, low);
    }

    private static ulong DigitsFrom(int place)
    {
        (int word, int skipped) = Math.DivRem(place, WordBits);
        return (ulong)(new UInt128(TwoOverPi[word], TwoOverPi[word + 1]) >> (WordBits - skipped));
    }

    /// <summary>fraction·2^-128·π/2.</summary>
    private static (double High, double Low) ToRadians(Int128 fraction)
    {
        const double TwoTo64 = 4.0 * (1L << 62);
        const double Unit = 1 / (TwoTo64 * TwoTo64);
        double leading = LeadingPart(new OneDouble((double)fraction)).Value;
        double rest = (double)(fraction - (Int128)leading);
        double exact = leading * HalfPi1;
        double small = leading * (HalfPi2 + HalfPi3) + rest * (Math.PI / 2);
        double sum = exact + small;
        return (sum * Unit, (exact - sum + small) * Unit);
    }
}
