using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Nets;

/// <summary>The generic path's <see cref="IPascalProduct"/>: loops over the rows and columns that an index can reach.</summary>
internal readonly struct RuntimeProduct(DigitExpansion expansion, bool isDense) : IPascalProduct
{
    private readonly RuntimeRadix _radix = new(expansion.Base);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public long Numerator(long index, int dimension, FaureLanes lanes)
    {
        Unsafe.SkipInit(out DigitBuffer<int> digits);
        int length = _radix.Expand(index, digits);
        int m = _radix.Digits;
        int rows = isDense ? m : length;
        Divisor radix = expansion.Power(1);
        ulong numerator = 0;
        for (int r = 0; r < rows; r++)
        {
            double sum = lanes.Shifts[FaureLanes.ShiftAt(r)];
            for (int c = isDense ? 0 : r; c < length; c++)
            {
                sum += digits[c] * lanes.Entries[(r * m + c) * FaureLanes.Width];
            }

            // numerator·b + (whole − quotient·b), with one product.
            ulong whole = (ulong)double.ConvertToIntegerNative<long>(sum);
            numerator = (numerator - radix.Quotient(whole)) * radix.Value + whole;
        }

        long tail = double.ConvertToIntegerNative<long>(lanes.Shifts[FaureLanes.TailAt(rows)]);
        return (long)(numerator * expansion.Power(m - rows).Value) + tail;
    }

    [MethodImpl(AggressiveInlining)]
    public T Numerators<T, TMath>(ReadOnlySpan<int> digits, FaureLanes lanes)
        where T : struct
        where TMath : struct, IDigitLanes<T>
    {
        int m = _radix.Digits;
        int rows = isDense ? m : digits.Length;

        // r & this is the first column of row r: 0 in a dense matrix, and r in a triangular one. It saves a branch.
        int diagonalMask = isDense ? 0 : -1;
        double radix = _radix.Base;
        double reciprocal = expansion.Reciprocal;
        Unchecked<int> a = digits;
        T numerator = default;
        for (int r = 0; r < rows; r++)
        {
            T sum = TMath.Shift(lanes, r);
            var row = new FaureLanes(lanes.Entries + r * m * FaureLanes.Width, lanes.Shifts);
            for (int c = r & diagonalMask; c < digits.Length; c++)
            {
                sum = TMath.AddProduct(sum, TMath.Repeat(a[(uint)c]), row, c);
            }

            numerator = TMath.AppendDigit(numerator, sum, radix, reciprocal);
        }

        return TMath.AppendShift(numerator, (long)expansion.Power(m - rows).Value, lanes, rows);
    }
}
