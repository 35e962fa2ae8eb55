using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>Matoušek's scrambling in an odd prime base: z = L·y + e, with L random, lower triangular and invertible.</summary>
internal sealed class LinearScramble : Scrambler
{
    private readonly DigitExpansion _expansion;
    private readonly int _stride;

    /// <summary>The columns of L, then e, each padded to whole vectors.</summary>
    private readonly double[] _columns;

    public LinearScramble(DigitExpansion expansion, RandomStream random)
    {
        _expansion = expansion;
        _stride = Lanes.Pad(expansion.Digits);
        _columns = new double[(expansion.Digits + 1) * _stride];
        for (int r = 0; r < expansion.Digits; r++)
        {
            _columns[expansion.Digits * _stride + r] = random.Below(expansion.Base);
        }

        for (int c = 0; c < expansion.Digits; c++)
        {
            for (int r = c; r < expansion.Digits; r++)
            {
                _columns[c * _stride + r] = r == c ? 1 + random.Below(expansion.Base - 1) : random.Below(expansion.Base);
            }
        }
    }

    public static Scrambler Create(DigitExpansion expansion, RandomStream random) =>
        expansion.Base == 2 ? new LinearBinaryScramble(random) : new LinearScramble(expansion, random);

    public override long Apply(long numerator, long index)
    {
        Unsafe.SkipInit(out DigitBuffer buffer);
        Span<uint> digits = buffer;
        Transform((ulong)numerator, digits);
        long result = 0;
        foreach (uint digit in digits[.._expansion.Digits])
        {
            result = result * _expansion.Base + digit;
        }

        return result;
    }

    /// <summary>L·y, without the shift: the step that a change of y makes in the output.</summary>
    public int[] Multiply(ReadOnlySpan<int> y)
    {
        int[] product = new int[_expansion.Digits];
        for (int r = 0; r < product.Length; r++)
        {
            long sum = 0;
            for (int c = 0; c < y.Length; c++)
            {
                sum += y[c] * (long)_columns[c * _stride + r];
            }

            product[r] = (int)(sum % _expansion.Base);
        }

        return product;
    }

    /// <summary>Writes the scrambled digits, padded to whole vectors of words.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Transform(ulong numerator, Span<uint> digits)
    {
        if (Lanes.Use512)
        {
            Transform<Words512, Doubles512>(numerator, digits);
        }
        else
        {
            Transform<Words, Doubles>(numerator, digits);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Transform<TW, TD>(ulong numerator, Span<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        DigitExpansion expansion = _expansion;
        Unchecked<double> columns = _columns;
        (TD negated, TD reciprocal) = (TD.Of(-expansion.Base), TD.Of(1.0 / expansion.Base));
        for (int r = 0; r < expansion.Digits; r += 2 * TD.Count)
        {
            // With one vector left, both halves read it; the second lands in the padding.
            int second = r + TD.Count < _stride ? TD.Count : 0;
            TD lower = TD.Load(columns, expansion.Digits * _stride + r);
            TD upper = TD.Load(columns, expansion.Digits * _stride + r + second);
            ulong leading = 0;
            for (int c = 0; c < expansion.Digits; c++)
            {
                ref readonly Divisor weight = ref expansion.Weight(c);
                ulong next = weight.Quotient(numerator);
                TD digit = TD.Of((long)(next - leading * (uint)expansion.Base));
                lower = TD.ExactMultiplyAdd(digit, TD.Load(columns, c * _stride + r), lower);
                upper = TD.ExactMultiplyAdd(digit, TD.Load(columns, c * _stride + r + second), upper);
                leading = next;
                if (next * weight.Value == numerator)
                {
                    break;
                }
            }

            TD integer = TD.Of(Lanes.TwoTo52);
            TW.LowBits(Lanes.Modulo(lower, negated, reciprocal) + integer, Lanes.Modulo(upper, negated, reciprocal) + integer).Store(digits, r);
        }
    }
}
