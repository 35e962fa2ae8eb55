using System.Numerics;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Quality;

/// <summary>⌊x·b^L⌋ in exact integer arithmetic, where L is the number of digits in a <see cref="DigitKey"/>.</summary>
internal static class CellNumbers
{
    /// <summary>The error of a sequence's own doubles, and more than that of a quotient such as 1.0 / 3.</summary>
    private const int EdgeUlps = 2;

    /// <summary>The stored bits of a double's significand. A normal value is (2^52 + those) · 2^(exponent − 1075).</summary>
    private const int FractionBits = 52;
    private const int ExponentOfIntegers = 1023 + FractionBits;

    /// <summary>For values that are an integer a times the rounded 1/d, where d is the <paramref name="denominator"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FromFractions(ReadOnlySpan<double> values, long denominator, int radix, Span<ulong> cells)
    {
        // With b^L = whole · d + part, the cell is a · whole + ⌊a · part / d⌋.
        ulong divisor = (ulong)denominator;
        (ulong whole, ulong part) = Math.DivRem(CountOf(radix), divisor);
        ulong fraction = (ulong)(((UInt128)part << 64) / divisor);
        for (int i = 0; i < values.Length; i++)
        {
            ulong numerator = (ulong)Numerator(values[i], denominator);

            // Multiplying by part / d in 64 binary places saves the division, and falls short by at most 1.
            ulong quotient = Divisor.MultiplyHigh(numerator, fraction);
            ulong remainder = numerator * part - quotient * divisor;
            quotient += remainder >= divisor ? 1u : 0u;
            cells[i] = numerator * whole + quotient;
        }
    }

    /// <summary>Distinct numerators give distinct doubles, so the neighbour that reproduces the value is the one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Numerator(double value, long denominator)
    {
        double scale = 1.0 / denominator;
        long numerator = double.ConvertToIntegerNative<long>(value * denominator + 0.5);
        numerator += numerator * scale < value ? 1 : 0;
        numerator -= numerator * scale > value ? 1 : 0;
        return numerator;
    }

    /// <summary>For a user's values. One just below an edge moves onto it, and a 1 lies in the last cell.</summary>
    public static void FromDoubles(ReadOnlySpan<double> values, double tolerance, int radix, Span<ulong> cells)
    {
        ulong count = CountOf(radix);
        ulong edges = AttractingEdges(radix, tolerance);
        for (int i = 0; i < values.Length; i++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[i]);
            long highestMeant = BitConverter.DoubleToInt64Bits(values[i] + tolerance) + EdgeUlps;
            ulong edge = Floor(highestMeant, edges);
            bool onEdge = edge < edges && edge > Floor(bits, edges);
            cells[i] = onEdge ? edge * (count / edges) : Math.Min(Floor(bits, count), count - 1);
        }
    }

    /// <summary>The cells of the deepest level whose edges attract values. Deeper edges lie within the tolerance of everything.</summary>
    private static ulong AttractingEdges(int radix, double tolerance)
    {
        // A double holds the edges of such a base exactly.
        if (tolerance == 0 && BitOperations.IsPow2(radix))
        {
            return 1;
        }

        long edges = Radix.Denominator(radix);
        while (2 * tolerance * edges >= 1)
        {
            edges /= radix;
        }

        return (ulong)edges;
    }

    /// <summary>b^L, the number of cells.</summary>
    public static ulong CountOf(int radix) => (ulong)Radix.Power(radix, new DigitKey(radix).Digits - 1) * (ulong)radix;

    /// <summary>⌊x · factor⌋ exactly, from the bits of a double x that is not negative.</summary>
    private static ulong Floor(long bits, ulong factor)
    {
        const ulong LeadingOne = 1UL << FractionBits;
        ulong significand = LeadingOne | ((ulong)bits & (LeadingOne - 1));
        int shift = ExponentOfIntegers - (int)(bits >> FractionBits);

        // A shift by 128 or more would wrap round.
        return shift >= 128 ? 0 : (ulong)(Math.BigMul(significand, factor) >> shift);
    }
}
