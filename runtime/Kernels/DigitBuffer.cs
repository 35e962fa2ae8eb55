namespace SpecializedQmc.Kernels;

/// <summary>Stack space for the digits of one numerator, with room for whole vectors at either end.</summary>
[InlineArray(DigitExpansion.MaxDigits + Lanes.MaxWords)]
internal struct DigitBuffer
{
    private uint _first;
}
