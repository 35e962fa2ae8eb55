using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>Large bases: a block is the b values of the lowest digit, and its steps are computed, so nothing grows with b.</summary>
internal sealed class WideRunTable(DigitExpansion expansion, int[][] columns, LeadingDigits inputs, LinearScramble? scramble) : RunTable
{
    private const int Batch = 256;

    private readonly double[] _column = [.. columns[0].Select(entry => (double)entry)];
    private readonly int[]? _blockColumn = columns.ElementAtOrDefault(1);
    private readonly double _reciprocal = 1.0 / expansion.Base;

    /// <summary>−σ(0) mod b: the head already holds σ(0), which each input replaces.</summary>
    private readonly long _negatedZero = expansion.Base - inputs.Zero;

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(long head, int offset, Span<double> values, double scale)
    {
        Unsafe.SkipInit(out DigitBuffer buffer);
        Span<uint> digits = buffer;
        long rest = HeadDigits(expansion, scramble, head, _column.Length, digits);
        Span<double> heads = stackalloc double[Lanes.MaxDoubles];
        for (int count; !values.IsEmpty; values = values[count..], offset += count)
        {
            int block = (int)expansion.Power(1).Quotient((ulong)offset);
            long change = _blockColumn is null ? 0 : inputs.Map.Apply(1, block) - inputs.Map.Apply(1, 0) + expansion.Base;
            for (int r = 0; r < _column.Length; r++)
            {
                heads[r] = digits[r] + change * (_blockColumn?[r] ?? 0) + _negatedZero * _column[r];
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
    private void Fill<TW, TD>(Span<double> heads, double rest, int offset, Span<double> values, double scale)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<uint> digits = stackalloc uint[Batch + Lanes.MaxWords];
        inputs.Fill<TW, TD>(offset, values.Length, digits);
        double[] steps = _column;
        (TD radix, TD negated, TD reciprocal) = (TD.Of(expansion.Base), TD.Of(-expansion.Base), TD.Of(_reciprocal));
        (TD weight, TD rests, TD scales) = (TD.Of((long)expansion.Weight(steps.Length - 1).Value), TD.Of(rest), TD.Of(scale));
        for (nint i = 0; i < values.Length; i += 2 * TD.Count)
        {
            TW input = TW.Load(ref Lanes.First(digits), i);
            (TD lowerInput, TD upperInput) = (input.Lower(), input.Upper());
            TD lower = default;
            TD upper = default;
            for (int r = 0; r < steps.Length; r++)
            {
                (TD step, TD head) = (TD.Of(steps[r]), TD.Of(Unsafe.Add(ref Lanes.First(heads), r)));
                lower = TD.ExactMultiplyAdd(lower, radix, Lanes.Modulo(TD.ExactMultiplyAdd(lowerInput, step, head), negated, reciprocal));
                upper = TD.ExactMultiplyAdd(upper, radix, Lanes.Modulo(TD.ExactMultiplyAdd(upperInput, step, head), negated, reciprocal));
            }

            lower = TD.ExactMultiplyAdd(lower, weight, rests) * scales;
            upper = TD.ExactMultiplyAdd(upper, weight, rests) * scales;
            Lanes.StorePair(lower, upper, ref Lanes.First(values), i, values.Length - i);
        }
    }
}
