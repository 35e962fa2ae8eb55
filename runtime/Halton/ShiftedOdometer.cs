using SpecializedQmc.Digits;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Halton;

/// <summary>
/// One shifted Halton coordinate with no tables, for a passing replicate: the index counts up, and each digit that turns updates
/// the numerator.
/// </summary>
internal static class ShiftedOdometer
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Fill(DigitExpansion expansion, DigitMap map, RandomStream random, long start, Span<double> column)
    {
        int m = expansion.Digits;
        Span<int> shift = stackalloc int[m];
        Span<int> digits = stackalloc int[m];
        Span<int> images = stackalloc int[m];
        random.NextShift(expansion.Base, shift);
        ref readonly Divisor radix = ref expansion.Power(1);
        long numerator = 0;
        ulong rest = (ulong)start;
        for (int r = 0; r < m; r++)
        {
            ulong quotient = radix.Quotient(rest);
            digits[r] = (int)(rest - quotient * radix.Value);
            images[r] = map.Wrap(map.Apply(r, digits[r]) + shift[r]);
            numerator = numerator * expansion.Base + images[r];
            rest = quotient;
        }

        column[0] = numerator * expansion.Scale;
        for (int i = 1; i < column.Length; i++)
        {
            bool carries = true;
            for (int r = 0; carries; r++)
            {
                carries = digits[r] == expansion.Base - 1;
                digits[r] = carries ? 0 : digits[r] + 1;
                int image = map.Wrap(map.Apply(r, digits[r]) + shift[r]);
                numerator += (image - images[r]) * (long)expansion.Weight(r).Value;
                images[r] = image;
            }

            column[i] = numerator * expansion.Scale;
        }
    }
}
