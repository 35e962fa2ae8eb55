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

    // Digits are unpredictable, so these two avoid branches.
    [MethodImpl(AggressiveInlining)]
    public static Word Min(Word a, Word b) => new(b.Value + ((a.Value - b.Value) & (uint)(((long)a.Value - b.Value) >> 63)));

    [MethodImpl(AggressiveInlining)]
    public static Word IfEqual(Word a, Word b, Word equal, Word otherwise) => new(otherwise.Value ^ ((equal.Value ^ otherwise.Value) & (uint)(((long)(a.Value ^ b.Value) - 1) >> 63)));

    [MethodImpl(AggressiveInlining)]
    public static Word MultiplyHigh(Word a, Word b) => new((uint)((ulong)a.Value * b.Value >> 32));

    public static bool AllEqual(Word a, Word b) => a.Value == b.Value;

    public static Word Lookup(Unchecked<byte> table, int size, Word index) => new(table[(byte)index.Value]);

    public static Word Lookup32(Unchecked<uint> table, Word index) => new(table[(nint)(index.Value & 31)]);
}
