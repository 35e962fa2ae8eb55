namespace SpecializedQmc.Digits;

/// <summary>The m digits of a numerator in one base. Digit 0 is the most significant.</summary>
internal sealed class DigitExpansion
{
    /// <summary>Room for the digits of any base above 2, padded to whole vectors. Base 2 is handled as bits.</summary>
    public const int MaxDigits = 32;

    private readonly Divisor[] _powers;

    public DigitExpansion(int radix)
    {
        Base = radix;
        Digits = Radix.Precision(radix);
        _powers = new Divisor[Digits + 1];
        for (int k = 0; k <= Digits; k++)
        {
            _powers[k] = new(Radix.Power(radix, k));
        }

        Scale = 1.0 / Denominator;
        Reciprocal = 1.0 / radix;
    }

    public int Base { get; }

    public int Digits { get; }

    /// <summary>1/b^m, which turns a numerator into a value.</summary>
    public double Scale { get; }

    /// <summary>1/b.</summary>
    public double Reciprocal { get; }

    public long Denominator => (long)_powers[Digits].Value;

    public ref readonly Divisor Power(int exponent) => ref _powers[exponent];

    /// <summary>b^(m − 1 − position).</summary>
    public ref readonly Divisor Weight(int position) => ref _powers[Digits - 1 - position];

    /// <summary>The number of digits in an index below the denominator.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Length(long index)
    {
        int length = 0;
        while (_powers[length].Value <= (ulong)index)
        {
            length++;
        }

        return length;
    }

    /// <summary>Writes the first <paramref name="count"/> digits and returns what the others add up to.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Split(ulong numerator, int count, Span<uint> digits)
    {
        ulong leading = 0;
        for (int r = 0; r < count; r++)
        {
            ulong next = Weight(r).Quotient(numerator);
            digits[r] = (uint)(next - leading * (uint)Base);
            leading = next;
        }

        return numerator - leading * _powers[Digits - count].Value;
    }
}
