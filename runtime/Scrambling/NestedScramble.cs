using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// Owen's scrambling in a base above 2. The permutation below a prefix is τ(y) = τ(0) + ρ(y) mod b, where ρ is a
/// hashed permutation that fixes 0. A prefix is hashed without its trailing zeros, and τ(0) is the digit of that
/// hash at this position. So one hash gives all digits past the end of an index, and points that enter the cell
/// later agree with it (the idea of Helmer, Christensen and Kensler 2021).
/// </summary>
internal readonly struct NestedScramble<TPermutation> : IChunkScramble
    where TPermutation : struct, IKeyedPermutation<TPermutation>
{
    /// <summary>Leaves each digit drawn from a 32-bit hash at least 6 spare bits.</summary>
    private const long ChunkLimit = 1 << 26;

    private readonly uint _base;
    private readonly uint _key;
    private readonly uint[] _chunkKeys;
    private readonly uint[] _powers;
    private readonly Level[] _levels;
    private readonly TPermutation _permutation;

    /// <summary>The first digits are looked up in a table of their results, which follows the permutation's tables.</summary>
    private readonly int _rootDigits;

    public NestedScramble(DigitExpansion expansion, ref RandomStream random)
    {
        int radix = expansion.Base;
        _base = (uint)radix;
        ChunkDigits = Radix.DigitsWithin(radix, ChunkLimit);
        _powers = [.. Enumerable.Range(0, ChunkDigits + 1).Select(k => (uint)expansion.Power(k).Value)];
        _key = random.NextWord();
        _chunkKeys = new uint[(expansion.Digits + ChunkDigits - 1) / ChunkDigits];
        foreach (ref uint key in _chunkKeys.AsSpan())
        {
            key = random.NextWord();
        }

        // Digits that fit in a word make an exact prefix number. Later ones are mixed in by random odd weights.
        int exact = Radix.DigitsWithin(radix, 1L << 32);
        _levels = new Level[expansion.Digits];
        for (int r = 0; r < _levels.Length; r++)
        {
            ulong draw = random.Next();
            uint weight = r < exact ? (uint)expansion.Power(exact - 1 - r).Value : (uint)draw | 1;
            _levels[r] = new((uint)(draw >> 32), weight, _powers[r % ChunkDigits] * PrefixHash.LastMultiplier);
        }

        int rootDigits = Radix.DigitsWithin(radix, ByteTable.MaxSize);
        Tables = rootDigits == 0 ? [] : ByteTable.Allocate(TPermutation.TableBytes + ByteTable.MaxSize);
        _permutation = TPermutation.Create(radix - 1, Tables, ref random);
        if (rootDigits > 0)
        {
            TabulateRoot(new Chunk(expansion, 0, 0, rootDigits));
        }

        _rootDigits = rootDigits;
    }

    public int ChunkDigits { get; }

    public byte[] Tables { get; }

    [MethodImpl(AggressiveOptimization)]
    public void Apply<T>(in Chunk chunk, int levels, Span<ChunkState<T>> states, Unchecked<byte> tables)
        where T : unmanaged, IWords<T>
    {
        int r = chunk.Start;
        if (r < _rootDigits && levels > 0)
        {
            r = _rootDigits;
            (int count, T cells, T weight) = ((int)_powers[r], T.Of(_powers[r]), T.Of(_levels[r - 1].Weight));
            foreach (ref ChunkState<T> state in states)
            {
                T leading = T.MultiplyHigh(state.Fraction, cells);
                state.Fraction *= cells;
                state.Prefix = leading * weight;
                state.Result = T.Lookup(tables + TPermutation.TableBytes, count, leading) & T.Of(0xFF);
            }
        }

        for (; r < Math.Min(levels, chunk.End); r++)
        {
            ApplyLevel(_levels[r], _chunkKeys[chunk.Index], states, tables);
        }

        if (r < chunk.End)
        {
            (T key, T chunkKey, T factor, T cells) = (T.Of(_key), T.Of(_chunkKeys[chunk.Index]), T.Of(_levels[r].Factor), T.Of(_powers[chunk.End - r]));
            foreach (ref ChunkState<T> state in states)
            {
                state.Result = state.Result * cells + T.MultiplyHigh(PrefixHash.Fraction(PrefixHash.Begin(state.Prefix, key), chunkKey, factor), cells);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void ApplyLevel<T>(in Level level, uint chunkKey, Span<ChunkState<T>> states, Unchecked<byte> tables)
        where T : unmanaged, IWords<T>
    {
        (T radix, T key, T zeroKey) = (T.Of(_base), T.Of(_key), T.Of(chunkKey));
        (T levelKey, T weight, T factor) = (T.Of(level.Key), T.Of(level.Weight), T.Of(level.Factor));
        TPermutation permutation = _permutation;
        foreach (ref ChunkState<T> state in states)
        {
            T begun = PrefixHash.Begin(state.Prefix, key);
            T digit = T.MultiplyHigh(state.Fraction, radix);
            state.Fraction *= radix;
            state.Prefix += digit * weight;
            state.Digit = digit;
            state.Hash = PrefixHash.Fraction(begun, levelKey, T.Of(PrefixHash.LastMultiplier));
            state.ZeroImage = T.MultiplyHigh(PrefixHash.Fraction(begun, zeroKey, factor), radix);
        }

        foreach (ref ChunkState<T> state in states)
        {
            T offset = permutation.NonZeroImage(state.Digit, state.Hash, tables);
            state.Result = state.Result * radix + T.IfEqual(state.Digit, default, state.ZeroImage, Lanes.Wrap(state.ZeroImage + offset, radix));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void TabulateRoot(in Chunk root)
    {
        Span<ChunkState<Word>> states = stackalloc ChunkState<Word>[(int)_powers[root.End]];
        for (int cell = 0; cell < states.Length; cell++)
        {
            states[cell] = new() { Fraction = root.Fraction(cell) };
        }

        Apply(root, root.End, states, Tables);
        for (int cell = 0; cell < states.Length; cell++)
        {
            Tables[TPermutation.TableBytes + cell] = (byte)states[cell].Result.Value;
        }
    }

    /// <param name="Key">Keys ρ at this position.</param>
    /// <param name="Weight">What the digit adds to the prefix number.</param>
    /// <param name="Factor">The hash's last multiplier times b^(position within the chunk), which brings its digit there to the front.</param>
    private readonly record struct Level(uint Key, uint Weight, uint Factor);
}
