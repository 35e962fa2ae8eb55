using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Digits;

/// <summary>The generic path's <see cref="IRadix"/>, whose members read fields.</summary>
internal readonly struct RuntimeRadix(int radix, DigitMap? map = null) : IRadix
{
    private readonly Divisor _divisor = new(radix);
    private readonly DigitMap? _map = map is { IsIdentity: false } ? map : null;

    public int Base { get; } = radix;

    public int Digits { get; } = Radix.Precision(radix);

    [MethodImpl(AggressiveInlining)]
    public int Expand(long index, Span<int> digits)
    {
        Divisor divisor = _divisor;
        DigitMap? map = _map;
        int length = 0;
        for (ulong rest = (ulong)index; rest != 0; length++)
        {
            ulong quotient = divisor.Quotient(rest);
            int digit = (int)(rest - quotient * divisor.Value);
            digits[length] = map is null ? digit : map.Step(length, digit);
            rest = quotient;
        }

        return length;
    }
}
