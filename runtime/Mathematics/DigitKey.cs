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

    /// <summary>The bits below the last digit, which are 0.</summary>
    public int SpareBits => Shift(Digits - 1);

    /// <summary>
    /// B − b, where B = 2^Bits. The digits of x, read in base B, make x + Gap · Σ ⌊x / b^r⌋ · B^(r − 1) over r ≥ 1.
    /// So packing needs no remainders, and no division waits for another.
    /// </summary>
    public long Gap => (1L << Bits) - Base;

    public int Shift(int position) => 64 - (position + 1) * Bits;

    public int Digit(ulong key, int position) => (int)(key >> Shift(position)) & ((1 << Bits) - 1);
}
