namespace SpecializedQmc.Scrambling;

/// <summary>
/// Owen's scrambling of one coordinate in a base above 2. The digit y at a level becomes (τ(0) + ρ(y)) mod b, where both
/// τ(0) and the permutation ρ, which fixes 0, are hashed from the prefix: the digits before y, as a number.
/// Zeros leave the prefix as it is, and τ(0) is the digit of its hash at the level's place in its chunk. So one hash for
/// each chunk gives all digits past the end of an index (the idea of Helmer, Christensen and Kensler 2021).
/// </summary>
/// <remarks>This is a view of the keys, which lie on the heap for a stored sequence and on the stack for a passing replicate.</remarks>
internal readonly ref struct NestedScramble
{
    public const int MaxWords = 3 * Digits.DigitExpansion.MaxDigits + 2 * TableWords + 1;

    private const int TableWords = Lanes.ByteValues / sizeof(uint);

    /// <summary>Three rows with a word for each level, the two tables if the base has them, and the prefix key.</summary>
    private readonly Span<uint> _words;

    [MethodImpl(AggressiveInlining)]
    public NestedScramble(NestedBase nested, Span<uint> words)
    {
        Radix = nested;
        _words = words;
    }

    public NestedBase Radix { get; }

    /// <summary>For each level, the key of τ(0), which its whole chunk shares.</summary>
    public Unchecked<uint> ZeroKeys => _words;

    /// <summary>For each level, the key of ρ.</summary>
    public Unchecked<uint> LevelKeys => _words.Unchecked() + Radix.PaddedDigits;

    /// <summary>For each level, what one unit of its digit adds to the prefix.</summary>
    public Unchecked<uint> PrefixWeights => _words.Unchecked() + 2 * Radix.PaddedDigits;

    /// <summary>The P of <see cref="TwoRoundPermutation"/>.</summary>
    public Span<byte> Shuffle => Table(0);

    /// <summary>Room for the results of the root levels, by the number that their digits make.</summary>
    public Span<byte> Root => Table(1);

    public uint PrefixKey => _words.Unchecked()[_words.Length - 1];

    public static int WordsFor(NestedBase nested) => 3 * nested.PaddedDigits + (nested.RootDigits > 0 ? 2 * TableWords : 0) + 1;

    /// <summary>
    /// Draws the keys into <paramref name="space"/>, in the order of docs/seeded-output.md. The root table is left to the caller.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static NestedScramble Draw(NestedBase nested, RandomStream random, Span<uint> space)
    {
        var scramble = new NestedScramble(nested, space[..WordsFor(nested)]);
        int radix = nested.Expansion.Base;
        int digits = nested.Expansion.Digits;
        scramble._words[^1] = random.NextWord();
        for (int first = 0; first < digits; first += nested.ChunkDigits)
        {
            uint key = random.NextWord();
            for (int r = first; r < Math.Min(digits, first + nested.ChunkDigits); r++)
            {
                scramble.ZeroKeys[r] = key;
            }
        }

        for (int r = 0; r < digits; r++)
        {
            ulong draw = random.Next();
            scramble.LevelKeys[r] = (uint)(draw >> 32);
            scramble.PrefixWeights[r] = r < nested.ExactDigits ? nested.Power(nested.ExactDigits - 1 - r) : (uint)draw | 1;
        }

        if (radix is > ShuffledPermutation.MaxBase and <= TwoRoundPermutation.MaxBase)
        {
            random.NextPermutation(scramble.Shuffle[..(radix - 1)]);
        }

        return scramble;
    }

    /// <summary>ρ(digit) in each lane, for the ρ that the lane's hash chooses.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Permute<T>(int radix, T digits, T hashes)
        where T : struct, IWords<T>, IBytes<T>
    {
        if (radix > TwoRoundPermutation.MaxBase)
        {
            return Radix.Feistel.PermuteNonZero(digits, hashes);
        }

        var draws = new OneVectorDraws<T>(hashes);
        T bytes = radix <= ShuffledPermutation.MaxBase
            ? new ShuffledPermutation<T>(radix, Radix.FixedTable).Apply(digits, draws)
            : new TwoRoundPermutation<T>(radix, Shuffle, Radix.FixedTable).Apply(digits, draws);
        return bytes & T.Of(byte.MaxValue);
    }

    [MethodImpl(AggressiveInlining)]
    private Span<byte> Table(int number) =>
        MemoryMarshal.AsBytes(_words.Unchecked().Slice(3 * Radix.PaddedDigits + number * TableWords, TableWords));
}
