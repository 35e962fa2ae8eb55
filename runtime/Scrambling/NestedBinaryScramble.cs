namespace SpecializedQmc.Scrambling;

/// <summary>
/// Owen's scrambling in base 2: every node of the tree has its own random bit. The top eight levels are stored.
/// Below, subtrees of five levels take their flips from the hash of the prefix without its trailing zeros, and a
/// second hash adds one more bit to each of the 26 nodes off the all-zero path. So the first hash alone gives all
/// bits past the end of an index, and points that enter the cell later agree with it.
/// </summary>
internal readonly struct NestedBinaryScramble : IChunkScramble
{
    private const int RootLevels = 8;
    private const int SubtreeLevels = 5;
    private const int FirstChunkSubtrees = 4;

    /// <summary>The nodes of levels 1 to 4 have the bits from 0, 1, 5 and 13. This marks the last three fields.</summary>
    private const uint NodeFields = 0x0FFFEFEE;

    /// <summary>Bit 0, and the bit above each of the other fields.</summary>
    private const uint FieldCarries = 0x10001011;

    /// <summary>Moves those four bits to the top, level 1 first. Its other products fall below them or overflow.</summary>
    private const uint GatherCarries = (1u << 31) | (1 << 26) | (1 << 17) | 1;

    /// <summary>For each five input bits, the nodes on their path.</summary>
    private static readonly uint[] Paths = [.. Enumerable.Range(0, 1 << SubtreeLevels).Select(bits =>
        Node(bits >> 4, 0) | Node(bits >> 3, 1) | Node(bits >> 2, 5) | Node(bits >> 1, 13))];

    private readonly uint _key;
    private readonly uint _lowWeight;

    /// <summary>The keys of the two chunks, then those of the subtrees.</summary>
    private readonly uint[] _keys = new uint[2 + 9];

    public NestedBinaryScramble(ref RandomStream random)
    {
        _key = random.NextWord();
        _lowWeight = random.NextWord() | 1;
        foreach (ref uint key in _keys.AsSpan())
        {
            key = random.NextWord();
        }

        // Node n, counted from 1 level by level, flips with bit n of four draws. Each level doubles the table in place.
        ReadOnlySpan<ulong> flips = [random.Next(), random.Next(), random.Next(), random.Next()];
        Tables = ByteTable.Allocate(ByteTable.MaxSize);
        for (int cells = 1; cells < 1 << RootLevels; cells *= 2)
        {
            for (int cell = cells - 1; cell >= 0; cell--)
            {
                int image = 2 * Tables[cell] + ((int)(flips[(cells + cell) / 64] >> (cells + cell)) & 1);
                Tables[2 * cell] = (byte)image;
                Tables[2 * cell + 1] = (byte)(image ^ 1);
            }
        }
    }

    public int ChunkDigits => RootLevels + FirstChunkSubtrees * SubtreeLevels;

    public byte[] Tables { get; }

    [MethodImpl(AggressiveOptimization)]
    public void Apply<T>(in Chunk chunk, int levels, Span<ChunkState<T>> states, Unchecked<byte> tables)
        where T : unmanaged, IWords<T>
    {
        // Input bits are at the top of the fraction, and the result gathers their flips there until the end.
        bool isFirst = chunk.Index == 0;
        int spare = 32 - (chunk.End - chunk.Start);
        (T key, T chunkKey, T weight) = (T.Of(_key), T.Of(_keys[chunk.Index]), T.Of(isFirst ? 1 : _lowWeight));
        T input = T.Of(chunk.Start < levels ? uint.MaxValue << spare : 0);
        int done = isFirst ? RootLevels : 0;
        for (int i = 0; isFirst && i < states.Length; i++)
        {
            T leading = (states[i].Fraction & input) >> 24;
            states[i].Result = (T.Lookup(tables, 1 << RootLevels, leading) ^ leading) << 24;
        }

        for (int subtree = isFirst ? 2 : 2 + FirstChunkSubtrees; chunk.Start + done < Math.Min(levels, chunk.End); done += SubtreeLevels)
        {
            (T subtreeKey, T above, T own) = (T.Of(_keys[subtree++]), T.Of(~(uint.MaxValue >> done)), T.Of(0xF8000000 >> done));
            foreach (ref ChunkState<T> state in states)
            {
                T prefix = (state.Fraction & above) >> 4;
                T begun = PrefixHash.Begin(isFirst ? prefix : state.Prefix + prefix * weight, key);
                T nodes = PrefixHash.AllBits(begun, subtreeKey) & T.Lookup32(Paths, state.Fraction >> (27 - done));
                T flips = (((nodes + T.Of(NodeFields)) & T.Of(FieldCarries)) * T.Of(GatherCarries)) >> (done + 1);
                state.Result |= (flips ^ PrefixHash.AllBits(begun, chunkKey)) & own;
            }
        }

        T below = T.Of(uint.MaxValue >> done);
        foreach (ref ChunkState<T> state in states)
        {
            T bits = state.Fraction & input;
            T prefix = state.Prefix += (bits >> 4) * weight;
            state.Result = (bits ^ state.Result ^ (PrefixHash.AllBits(PrefixHash.Begin(prefix, key), chunkKey) & below)) >> spare;
        }
    }

    private static uint Node(int prefix, int field) => prefix == 0 ? 0 : 1u << (field + prefix - 1);
}
