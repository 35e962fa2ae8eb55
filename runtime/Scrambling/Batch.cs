namespace SpecializedQmc.Scrambling;

/// <summary>
/// Stack memory for a batch: up to <see cref="Size"/> consecutive values of one coordinate, which are scrambled together.
/// Each row has one entry for each value.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct Batch(Unchecked<uint> memory)
{
    /// <summary>The rows then stay in the first-level cache.</summary>
    public const int Size = 256;

    /// <summary>All rows, and room to align them.</summary>
    public const int Words = DigitRows + Digits.DigitExpansion.MaxDigits * ByteRowLength / sizeof(uint) + Lanes.MaxWords;

    /// <summary>A row has room for a vector that starts at its last value.</summary>
    private const int RowLength = Size + Lanes.MaxWords;
    private const int ByteRowLength = Size + Lanes.MaxBytes;

    private const int WorkingRows = 5;
    private const int DigitRows = (WorkingRows + NestedBase.MaxChunks) * RowLength;

    private readonly Unchecked<uint> _memory = memory;

    /// <summary>The unscrambled digits before the current level, as a number.</summary>
    public Unchecked<uint> Prefixes => Row(0);

    /// <summary>The first stage of each prefix's hash, which all hashes of that prefix share.</summary>
    public Unchecked<uint> PrefixHashes => Row(1);

    /// <summary>The hashes that choose ρ.</summary>
    public Unchecked<uint> PermutationHashes => Row(2);

    /// <summary>τ(0): what the digit 0 would become at the current level.</summary>
    public Unchecked<uint> ZeroImages => Row(3);

    /// <summary>The results of table lookups: ρ(digit), or the scrambled root levels.</summary>
    public Unchecked<byte> LookedUp => AsBytes(Row(4), ByteRowLength);

    /// <summary>The scrambled digits of one chunk so far, as a number.</summary>
    [MethodImpl(AggressiveInlining)]
    public Unchecked<uint> Results(int chunk) => Row(WorkingRows + chunk);

    /// <summary>The unscrambled digits at one level, in a base of at most 256.</summary>
    [MethodImpl(AggressiveInlining)]
    public Unchecked<byte> ByteDigits(int level) => AsBytes(_memory + (DigitRows + level * (ByteRowLength / sizeof(uint))), ByteRowLength);

    /// <summary>The same in a larger base, which has few enough levels to fit in the same memory.</summary>
    [MethodImpl(AggressiveInlining)]
    public Unchecked<uint> WordDigits(int level) => _memory.Slice(DigitRows + level * RowLength, RowLength);

    [MethodImpl(AggressiveInlining)]
    private static Unchecked<byte> AsBytes(Unchecked<uint> row, int length) => MemoryMarshal.AsBytes(row.Slice(0, length / sizeof(uint)));

    [MethodImpl(AggressiveInlining)]
    private Unchecked<uint> Row(int row) => _memory.Slice(row * RowLength, RowLength);
}
