namespace SpecializedQmc.Simd;

/// <summary>One lane, so that random access runs the same formulas as the fills.</summary>
internal readonly struct Word(uint value) : IWords<Word>
{
    public readonly uint Value = value;

    public static Word operator +(Word a, Word b) => new(a.Value + b.Value);

    public static Word operator -(Word a, Word b) => new(a.Value - b.Value);

    public static Word operator *(Word a, Word b) => new(a.Value * b.Value);

    public static Word operator ^(Word a, Word b) => new(a.Value ^ b.Value);

    public static Word operator &(Word a, Word b) => new(a.Value & b.Value);

    public static Word operator |(Word a, Word b) => new(a.Value | b.Value);

    public static Word operator >>(Word a, int count) => new(a.Value >> count);

    public static Word operator <<(Word a, int count) => new(a.Value << count);

    public static Word Of(uint value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Word Load(Unchecked<uint> source, nint offset) => Of(source[offset]);

    [MethodImpl(AggressiveInlining)]
    public static Word ShiftRight(Word a, Word counts) => Of(a.Value >> (int)counts.Value);

    [MethodImpl(AggressiveInlining)]
    public static Word Lookup16(Unchecked<uint> table, Word index) => Of(table[index.Value]);

    // Digits are unpredictable, so these two select with a mask, not a branch.
    [MethodImpl(AggressiveInlining)]
    public static Word Min(Word a, Word b)
    {
        uint aIsLess = (uint)(((long)a.Value - b.Value) >> 63);
        return Select(aIsLess, a, b);
    }

    [MethodImpl(AggressiveInlining)]
    public static Word IfEqual(Word a, Word b, Word equal, Word otherwise)
    {
        uint areEqual = (uint)(((long)(a.Value ^ b.Value) - 1) >> 63);
        return Select(areEqual, equal, otherwise);
    }

    public static bool AllEqual(Word a, Word b) => a.Value == b.Value;

    [MethodImpl(AggressiveInlining)]
    private static Word Select(uint mask, Word set, Word clear) => new(clear.Value ^ ((set.Value ^ clear.Value) & mask));
}
