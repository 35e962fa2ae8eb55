namespace SpecializedQmc.Mathematics;

/// <summary>
/// The form in which the quality measures hold a coordinate: its leading digits in bit fields, from the top of a
/// 64-bit key. Shared digits are then leading zeros of an XOR. Generated code is compiled against this layout.
/// </summary>
internal readonly record struct DigitKey(int Base)
{
    public int Bits { get; } = Radix.DigitsWithin(2, Base - 1) + 1;

    /// <summary>Never fewer than a sequence in this base has.</summary>
    public int Digits => 63 / Bits;

    public int Shift(int position) => 64 - (position + 1) * Bits;
}
