using System.Numerics;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>The elementary functions from their series, in fixed point with far more bits than a double has.</summary>
internal static class Exact
{
    /// <summary>Enough for the smallest double, and for the remainder of the largest one by π.</summary>
    private const int Bits = 1400;

    private static readonly BigInteger One = BigInteger.One << Bits;
    private static readonly BigInteger Ln2 = 2 * Arctangent(One / 3, hyperbolic: true, Bits);
    private static readonly BigInteger Pi =
        16 * Arctangent(One / 5, hyperbolic: false, Bits) - 4 * Arctangent(One / 239, hyperbolic: false, Bits);

    public static BigInteger Exp(double x) => Exp(Fixed(x));

    public static BigInteger Log(double x)
    {
        int exponent = Math.ILogB(x * 0.75) + 1;
        BigInteger mantissa = Fixed(Math.ScaleB(x, -exponent));
        return exponent * Ln2 + 2 * Arctangent((mantissa - One << Bits) / (mantissa + One), hyperbolic: true, neededBits: 150);
    }

    public static BigInteger Pow(double x, double y) => Exp(Log(x) * Fixed(y) >> Bits);

    public static BigInteger Sin(double x) => Sine(Fixed(x));

    public static BigInteger Cos(double x) => Sine(Fixed(x) + Pi / 2);

    public static BigInteger Tanh(double x)
    {
        BigInteger power = Exp(2 * Fixed(x));
        return (power - One << Bits) / (power + One);
    }

    /// <summary>The error of a double, in units of the last place of the true value.</summary>
    public static double UlpsFrom(BigInteger truth, double value)
    {
        int ulpExponent = Math.Max((int)BigInteger.Abs(truth).GetBitLength() - 1 - Bits - 52, -1074);
        return (double)(BigInteger.Abs(Fixed(value) - truth) >> (Bits + ulpExponent - 20)) / (1 << 20);
    }

    private static BigInteger Fixed(double x) =>
        x == 0 ? 0 : new BigInteger(Math.ScaleB(x, 52 - Math.ILogB(x))) << (Bits + Math.ILogB(x) - 52);

    private static BigInteger Exp(BigInteger x)
    {
        BigInteger twos = BigInteger.DivRem(x, Ln2, out BigInteger rest);
        BigInteger sum = 0;
        BigInteger term = One;
        for (int k = 1; k < 36; k++)
        {
            sum += term;
            term = (term * rest >> Bits) / k;
        }

        return sum << (int)twos;
    }

    private static BigInteger Sine(BigInteger x)
    {
        BigInteger rest = x % (2 * Pi);
        BigInteger square = rest * rest >> Bits;
        BigInteger sum = 0;
        BigInteger term = rest;
        for (int k = 2; k < 90; k += 2)
        {
            sum += term;
            term = -(term * square >> Bits) / (k * (k + 1));
        }

        return sum;
    }

    /// <summary>For |x| up to 1/3.</summary>
    private static BigInteger Arctangent(BigInteger x, bool hyperbolic, int neededBits)
    {
        BigInteger factor = (hyperbolic ? x : -x) * x >> Bits;
        BigInteger sum = 0;
        BigInteger power = x;
        for (int k = 1; k < neededBits / 1.5; k += 2)
        {
            sum += power / k;
            power = power * factor >> Bits;
        }

        return sum;
    }
}
