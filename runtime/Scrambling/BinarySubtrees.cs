namespace SpecializedQmc.Scrambling;

/// <summary>
/// The tree of Owen's scrambling in base 2, in which every node has its own random bit that flips the digit there.
/// The 255 nodes of the root levels have a drawn bit each. Below them come subtrees of five levels, which take their flips
/// from a hash of the prefix without its trailing zeros; a second hash adds one more bit to each of the 26 nodes off the
/// all-zero path. So the first hash alone gives all bits past the end of an index.
/// </summary>
internal static class BinarySubtrees
{
    public const int RootLevels = 8;
    public const int Levels = 5;
    public const int Count = 9;

    /// <summary>The root's bits, in words.</summary>
    public const int RootWords = (1 << RootLevels) / 32;

    /// <summary>The digits of a subtree that choose its nodes: all but the last.</summary>
    public const int PathLevels = Levels - 1;

    /// <summary>The levels that take their first flips from one hash. The second chunk has the other 24.</summary>
    public const int ChunkLevels = 28;
    public const int SecondChunkLevels = Radix.BinaryDigits - ChunkLevels;
    public const int InFirstChunk = (ChunkLevels - RootLevels) / Levels;

    /// <summary>A chunk is kept in a word with its first digit in the top bit. This many bits are left below the first chunk.</summary>
    public const int SpareBits = 32 - ChunkLevels;
    public const int SecondSpareBits = 32 - SecondChunkLevels;

    /// <summary>The bits of the first chunk's word below the root digits.</summary>
    public const int RootShift = 32 - RootLevels;

    // The number of each draw in a coordinate's stream.
    public const int PrefixKeyDraw = 0;
    public const int WeightDraw = 1;
    public const int FirstChunkKeyDraw = 2;
    public const int FirstSubtreeKeyDraw = 4;
    public const int FirstRootDraw = FirstSubtreeKeyDraw + Count;

    // The second hash has a field for each level of a subtree, with a bit for each node off the all-zero path:
    // bit 0 for level 1, bits 1 to 3 for level 2, bits 5 to 11 for level 3, and bits 13 to 27 for level 4.
    private const int Level2Field = 1;
    private const int Level3Field = 5;
    private const int Level4Field = 13;

    /// <summary>All bits of the last three fields. Added to them, it carries a field's one set bit into the bit above the field.</summary>
    private const uint NodeFields = (0x7u << Level2Field) | (0x7F << Level3Field) | (0x7FFF << Level4Field);

    /// <summary>Where the flips of levels 1 to 4 are after that sum.</summary>
    private const uint FieldCarries = (1u << 0) | (1 << 4) | (1 << 12) | (1 << 28);

    /// <summary>A factor that moves those bits to 31, 30, 29 and 28. Its other products fall below them or overflow.</summary>
    private const uint GatherCarries = (1u << (31 - 0)) | (1 << (30 - 4)) | (1 << (29 - 12)) | (1 << (28 - 28));

    /// <summary>For the first four digits in a subtree, the bits of the nodes on their path.</summary>
    public static readonly uint[] Paths = [.. Enumerable.Range(0, 16).Select(PathOf)];

    public static uint FirstChunk(ulong numerator) => (uint)(numerator >> SecondChunkLevels) << SpareBits;

    public static uint SecondChunk(ulong numerator) => (uint)numerator << SecondSpareBits;

    public static uint RootDigits(ulong numerator) => (uint)(numerator >> (Radix.BinaryDigits - RootLevels));

    /// <summary>
    /// Joins the two chunks in each lane into a value, and stores as many as fit in <paramref name="values"/> from an offset.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void StoreValues<TW, TD>(TW first, TW second, Span<double> values, nint offset)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        first >>= SpareBits;
        second >>= SecondSpareBits;
        TD firstWeight = TD.Of(1.0 / (1 << ChunkLevels));
        TD secondWeight = TD.Of(1 / Lanes.TwoTo52);
        TD lower = TD.ExactMultiplyAdd(first.Lower(), firstWeight, second.Lower() * secondWeight);
        TD upper = TD.ExactMultiplyAdd(first.Upper(), firstWeight, second.Upper() * secondWeight);
        Lanes.StorePair(lower, upper, values, offset, values.Length - offset);
    }

    /// <summary>How many levels of its chunk lie above a subtree.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int DepthInChunk(int subtree) => (RootLevels + subtree * Levels) % ChunkLevels;

    /// <summary>The second hash's flips of levels 1 to 4 on a path, in the top four bits. The other bits are arbitrary.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T PathFlips<T>(T begun, T subtreeKey, T path)
        where T : struct, IWords<T>
    {
        // A path has at most one bit in each field, and adding the field's ones carries it to the bit above.
        T nodes = PrefixHash.FinishAllBits(begun, subtreeKey) & path;
        return ((nodes + T.Of(NodeFields)) & T.Of(FieldCarries)) * T.Of(GatherCarries);
    }

    private static uint PathOf(int digits) =>
        Node(digits >> 3, field: 0) | Node(digits >> 2, Level2Field) | Node(digits >> 1, Level3Field) | Node(digits, Level4Field);

    private static uint Node(int prefix, int field) => prefix == 0 ? 0 : 1u << (field + prefix - 1);
}
