namespace SpecializedQmc.Digits;

/// <summary>Stack space for the digits of one index or numerator.</summary>
[InlineArray(DigitExpansion.MaxDigits)]
internal struct DigitBuffer<T>
{
    private T _first;
}
