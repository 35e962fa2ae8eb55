using System.Numerics;
using SpecializedQmc.Kernels;

namespace SpecializedQmc.Quality;

/// <summary>⌊x·b^L⌋ in exact integer arithmetic, where L is the number of digits in a <see cref="DigitKey"/>.</summary>
internal static class CellNumbers
{
    /// <summary>The error of a sequence's own doubles, and more than that of a quotient such as 1.0 / 3.</summary>
    private const int EdgeUlps = 2;

    /// <summary>For values that are an integer times the rounded 1/<paramref name="denominator"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void FromFractions(ReadOnlySpan<double> values, long denominator, int radix, Span<ulong> cells)
    {
        (ulong whole, ulong part) = Math.DivRem(CountOf(radix), (ulong)denominator);
        ulong fraction = (ulong)(((UInt128)part << 64) / (ulong)denominator);
        for (int i = 0; i < values.Length; i++)
        {
            long numerator = Numerator(values[i], denominator);
            ulong quotient = Divisor.MultiplyHigh((ulong)numerator, fraction);
            quotient += (ulong)numerator * part - quotient * (ulong)denominator >= (ulong)denominator ? 1u : 0u;
            cells[i] = (ulong)numerator * whole + quotient;
        }
    }

    /// <summary>Distinct numerators give distinct doubles, so the neighbour that reproduces the value is the one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Numerator(double value, long denominator)
    {
        double scale = 1.0 / denominator;
        long numerator = double.ConvertToIntegerNative<long>(value * denominator + 0.5);
        numerator += numerator * scale < value ? 1 : 0;
        return numerator - (numerator * scale > value ? 1 : 0);
    }

    public static void FromDoubles(ReadOnlySpan<double> values, int radix, Span<ulong> cells)
    {
        // Only edges as deep as a sequence's own digits attract: deeper ones lie within two ulp of everything.
        ulong count = CountOf(radix);
        ulong edges = (ulong)Radix.Denominator(radix);
        for (int i = 0; i < values.Length; i++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[i]);
            ulong edge = Floor(bits + EdgeUlps, edges);
            bool onEdge = !BitOperations.IsPow2(radix) && edge < edges && edge > Floor(bits, edges);
            cells[i] = onEdge ? edge * (count / edges) : Floor(bits, count);
        }
    }

    private static ulong CountOf(int radix) => (ulong)Radix.Power(radix, new DigitKey(radix).Digits - 1) * (ulong)radix;

    private static ulong Floor(long bits, ulong factor)
    {
        int shift = 1075 - (int)(bits >> 52);
        return shift > 127 ? 0 : (ulong)(Math.BigMul((ulong)(bits & ((1L << 52) - 1)) | (1UL << 52), factor) >> shift);
    }
}
