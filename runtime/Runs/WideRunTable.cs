using SpecializedQmc.Digits;

namespace SpecializedQmc.Runs;

/// <summary>Bases above 128: a run is the b values of the lowest digit, and its steps are computed, so nothing grows with b.</summary>
internal sealed class WideRunTable(DigitExpansion expansion, int[] column, DigitMap map) : RunTable(column.Length)
{
    private const int MostAtOnce = 256;

    /// <summary>Base 131 has seven digits, and larger ones fewer.</summary>
    private const int MaxDigits = 8;

    private readonly double[] _column = Array.ConvertAll(column, entry => (double)entry);

    /// <summary>−σ(0) mod b: the head already holds σ(0), which each input replaces.</summary>
    private readonly double _negatedZero = expansion.Base - map.Apply(0, 0);

    public override void Fill(Unchecked<uint> head, long rest, int offset, Span<double> values)
    {
        if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(head, rest, offset, values);
        }
        else
        {
            Fill<Words, Doubles>(head, rest, offset, values);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<TW, TD>(Unchecked<uint> head, double rest, int offset, Span<double> values)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<OutputDigit> digits = stackalloc OutputDigit[MaxDigits];
        digits = digits[.._column.Length];
        for (int r = 0; r < digits.Length; r++)
        {
            double sum = head[r] + _negatedZero * _column[r];
            digits[r] = new(_column[r], sum, _column[r] * expansion.Reciprocal, (sum + 0.5) * expansion.Reciprocal);
        }

        Span<uint> inputs = stackalloc uint[MostAtOnce + Lanes.MaxWords];
        TD radix = TD.Of(expansion.Base);
        TD weight = TD.Of((long)expansion.Weight(digits.Length - 1).Value);
        TD rests = TD.Of(rest);
        TD scale = TD.Of(expansion.Scale);
        for (int done = 0; done < values.Length; done += MostAtOnce)
        {
            int count = Math.Min(MostAtOnce, values.Length - done);
            DigitMapLanes.Write<TW, TD>(map, offset + done, count, inputs);
            for (nint i = 0; i < count; i += TW.Count)
            {
                TW input = TW.Load(inputs, i);
                TD lowerInput = input.Lower();
                TD upperInput = input.Upper();
                TD lower = default;
                TD upper = default;
                foreach (ref readonly OutputDigit digit in digits)
                {
                    lower = digit.AppendTo(lower, lowerInput, radix);
                    upper = digit.AppendTo(upper, upperInput, radix);
                }

                lower = TD.ExactMultiplyAdd(lower, weight, rests) * scale;
                upper = TD.ExactMultiplyAdd(upper, weight, rests) * scale;
                Lanes.StorePair(lower, upper, values, done + i, count - i);
            }
        }
    }

    /// <summary>An output digit is t mod b, where t = Step·input + Sum. The other two fields give (t + ½) / b.</summary>
    private readonly record struct OutputDigit(double Step, double Sum, double StepOverBase, double SumOverBase)
    {
        /// <summary>number·b + (t mod b). The half keeps the quotient far from whole numbers, so its rounding cannot matter.</summary>
        [MethodImpl(AggressiveInlining)]
        public T AppendTo<T>(T number, T input, T radix)
            where T : struct, IDoubles<T>
        {
            T t = T.ExactMultiplyAdd(input, T.Of(Step), T.Of(Sum));
            T quotient = T.Floor(T.ExactMultiplyAdd(input, T.Of(StepOverBase), T.Of(SumOverBase)));
            return T.ExactMultiplyAdd(number - quotient, radix, t);
        }
    }
}
