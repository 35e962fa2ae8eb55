using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>Large bases: a block is the b values of the lowest digit, and its steps are computed, so nothing grows with b.</summary>
internal sealed class WideRunTable(DigitExpansion expansion, int[][] columns, HaltonDigits inputs, LinearScramble? scramble) : RunTable
{
    private const int Batch = 256;

    private readonly double[] _column = [.. columns[0].Select(entry => (double)entry)];
    private readonly int[]? _blockColumn = columns.ElementAtOrDefault(1);
    private readonly double _reciprocal = 1.0 / expansion.Base;

    /// <summary>−σ(0) mod b: the head already holds σ(0), which each input replaces.</summary>
    private readonly long _negatedZero = expansion.Base - inputs.Apply(0, 0);

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(long head, int offset, Span<double> values, double scale)
    {
        Unsafe.SkipInit(out DigitBuffer buffer);
        Span<uint> digits = buffer;
        long rest = HeadDigits(expansion, scramble, head, _column.Length, digits);
        Span<Head> heads = stackalloc Head[Lanes.MaxDoubles];
        heads = heads[.._column.Length];
        for (int count; !values.IsEmpty; values = values[count..], offset += count)
        {
            int block = (int)expansion.Power(1).Quotient((ulong)offset);
            long change = _blockColumn is null ? 0 : inputs.Map.Apply(1, block) - inputs.Map.Apply(1, 0) + expansion.Base;
            for (int r = 0; r < _column.Length; r++)
            {
                double sum = digits[r] + change * (_blockColumn?[r] ?? 0) + _negatedZero * _column[r];
                heads[r] = new(_column[r], sum, _column[r] * _reciprocal, (sum + 0.5) * _reciprocal);
            }

            int first = offset - block * expansion.Base;
            count = Math.Min(Math.Min(Batch, values.Length), expansion.Base - first);
            if (Lanes.Use512)
            {
                Fill<Words512, Doubles512>(heads, rest, first, values[..count], scale);
            }
            else
            {
                Fill<Words, Doubles>(heads, rest, first, values[..count], scale);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill<TW, TD>(Span<Head> heads, double rest, int offset, Span<double> values, double scale)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<uint> digits = stackalloc uint[Batch + Lanes.MaxWords];
        inputs.FillLeading<TW, TD>(offset, values.Length, digits);
        TD radix = TD.Of(expansion.Base);
        (TD weight, TD rests, TD scales) = (TD.Of((long)expansion.Weight(heads.Length - 1).Value), TD.Of(rest), TD.Of(scale));
        for (nint i = 0; i < values.Length; i += 2 * TD.Count)
        {
            TW input = TW.Load(digits, i);
            (TD lowerInput, TD upperInput) = (input.Lower(), input.Upper());
            TD lower = default;
            TD upper = default;
            foreach (ref readonly Head head in heads)
            {
                (lower, upper) = (head.Append(lower, lowerInput, radix), head.Append(upper, upperInput, radix));
            }

            lower = TD.ExactMultiplyAdd(lower, weight, rests) * scales;
            upper = TD.ExactMultiplyAdd(upper, weight, rests) * scales;
            Lanes.StorePair(lower, upper, values, i, values.Length - i);
        }
    }

    /// <summary>An output digit is t = Step·input + Sum modulo b. The other two give (t + ½) / b.</summary>
    private readonly record struct Head(double Step, double Sum, double StepOverBase, double SumOverBase)
    {
        /// <summary>number·b + (t mod b). The half keeps the quotient far from whole numbers, so its rounding cannot matter.</summary>
        [MethodImpl(AggressiveInlining)]
        public T Append<T>(T number, T input, T radix)
            where T : struct, IDoubles<T>
        {
            T quotient = T.Floor(T.ExactMultiplyAdd(input, T.Of(StepOverBase), T.Of(SumOverBase)));
            return T.ExactMultiplyAdd(number - quotient, radix, T.ExactMultiplyAdd(input, T.Of(Step), T.Of(Sum)));
        }
    }
}
