using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// Scrambles a run of values in base 2 that differ in their eight root digits only, with one value in each vector lane.
/// The path through each of the <see cref="BinarySubtrees"/> is then the same in all lanes, and one of zeros needs no hash of its own.
/// </summary>
internal static class NestedBinaryRun
{
    public const int Length = 1 << RootLevels;

    // Where the working rows start, after those of the two chunks.
    private const int PrefixRow = 2 * Length;
    private const int ImageRow = 3 * Length;

    /// <summary>Each subtree that needs hashes of its own is a short loop, of which a processor overlaps many rounds.</summary>
    /// <param name="random">The coordinate's stream. A run draws the few keys that it needs, so none are stored.</param>
    /// <param name="rootTable">The images of the root digits, or null to compute them.</param>
    /// <param name="head">The numerator that the run's steps are added to.</param>
    /// <param name="steps">For each value, what is added to the head's root digits.</param>
    /// <param name="values">Receives the scrambled values.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Fill<TW, TD>(RandomStream random, byte[]? rootTable, ulong head, Unchecked<byte> steps, Span<double> values)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unsafe.SkipInit(out Rows memory);
        var run = new Work<TW, TD>(random, Lanes.Align<uint>(memory), values.Length);
        uint firstChunk = FirstChunk(head) & (uint.MaxValue >> RootLevels);
        uint secondChunk = SecondChunk(head);
        if (rootTable is null)
        {
            run.Start(RootDigits(head), steps, firstChunk, secondChunk);
        }
        else
        {
            run.Start(rootTable, RootDigits(head), steps, firstChunk, secondChunk);
        }

        // The second chunk's digits count W times in a prefix. W is drawn only if there are any.
        uint weight = 0;
        uint firstTailMask = uint.MaxValue >> RootLevels;
        uint secondTailMask = uint.MaxValue;
        if (firstChunk != 0)
        {
            firstTailMask = run.FlipSubtrees(firstChunk, chunkIndex: 0, earlierPrefix: 0, weight: 1);
        }

        if (secondChunk != 0)
        {
            weight = random.PeekWord(WeightDraw) | 1;
            secondTailMask = run.FlipSubtrees(secondChunk, chunkIndex: 1, earlierPrefix: firstChunk >> SpareBits, weight);
        }

        run.Finish(firstChunk >> SpareBits, (secondChunk >> SpareBits) * weight, firstTailMask, secondTailMask, values);
    }

    /// <summary>The state of a run between its loops.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly ref struct Work<TW, TD>(RandomStream random, Unchecked<uint> rows, nint count)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        private readonly Unchecked<uint> _rows = rows;

        /// <summary>
        /// Writes three rows: the two chunks of each value with its root digits scrambled, and what those digits add to a prefix.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        public void Start(uint headRoot, Unchecked<byte> steps, uint firstChunk, uint secondChunk)
        {
            var root = BinaryRoot<TW>.Of(new DrawnKeys<TW>(random));
            for (nint i = 0; i < count; i += TW.Count)
            {
                TW digits = TW.LoadWidened(steps, i) ^ TW.Of(headRoot);
                Store(i, digits, digits ^ root.Flips(digits), firstChunk, secondChunk);
            }
        }

        /// <summary>The same with a table of the root's images.</summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        public void Start(Unchecked<byte> rootTable, uint headRoot, Unchecked<byte> steps, uint firstChunk, uint secondChunk)
        {
            Unchecked<byte> images = MemoryMarshal.AsBytes(_rows.Slice(ImageRow, Length / sizeof(uint)));
            for (nint i = 0; i < count; i += TW.ByteCount)
            {
                TW.LookupBytes(rootTable, Length, steps.Read<TW>(i) ^ TW.OfBytes((int)headRoot)).StoreBytes(images, i);
            }

            for (nint i = 0; i < count; i += TW.Count)
            {
                Store(i, TW.LoadWidened(steps, i) ^ TW.Of(headRoot), TW.LoadWidened(images, i), firstChunk, secondChunk);
            }
        }

        /// <summary>
        /// Flips a chunk down to its last subtree with a digit that is not 0, and returns a mask of the levels after that.
        /// </summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        public uint FlipSubtrees(uint chunk, int chunkIndex, uint earlierPrefix, uint weight)
        {
            Unchecked<uint> paths = Paths;
            Unchecked<uint> prefixes = _rows + PrefixRow;
            Unchecked<uint> results = _rows + chunkIndex * Length;
            nint end = count;
            TW prefixKey = TW.Of(random.PeekWord(PrefixKeyDraw));
            TW chunkKey = TW.Of(random.PeekWord(FirstChunkKeyDraw + chunkIndex));
            int subtree = chunkIndex * InFirstChunk;
            uint unflippedMask = uint.MaxValue >> DepthInChunk(subtree);
            for (int depth = DepthInChunk(subtree); (chunk & unflippedMask) != 0; depth += Levels, subtree++)
            {
                uint digits = chunk << depth >> (32 - Levels);
                if (digits == 0)
                {
                    // Zeros leave the prefix as it is, so these levels take their flips with the next subtree's.
                    continue;
                }

                uint laterMask = uint.MaxValue >> (depth + Levels);
                TW levelMask = TW.Of(unflippedMask ^ laterMask);
                TW prefix = TW.Of(earlierPrefix + ((chunk & ~unflippedMask) >> SpareBits) * weight);
                TW subtreeKey = TW.Of(random.PeekWord(FirstSubtreeKeyDraw + subtree));
                TW path = TW.Of(paths[digits >> (Levels - PathLevels)]);
                for (nint i = 0; i < end; i += TW.Count)
                {
                    TW begun = PrefixHash.Begin(TW.Load(prefixes, i) + prefix, prefixKey);
                    TW flips = PrefixHash.FinishAllBits(begun, chunkKey) ^ (PathFlips(begun, subtreeKey, path) >> (depth + 1));
                    (TW.Load(results, i) ^ (flips & levelMask)).Store(results, i);
                }

                unflippedMask = laterMask;
            }

            return unflippedMask;
        }

        /// <summary>The zeros at the end of each chunk, its tail, share one hash.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Finish(uint firstPrefix, uint secondPrefix, uint firstTailMask, uint secondTailMask, Span<double> values)
        {
            TW prefixKey = TW.Of(random.PeekWord(PrefixKeyDraw));
            TW firstKey = TW.Of(random.PeekWord(FirstChunkKeyDraw));
            TW secondKey = TW.Of(random.PeekWord(FirstChunkKeyDraw + 1));
            for (nint i = 0; i < count; i += TW.Count)
            {
                TW prefix = TW.Load(_rows, PrefixRow + i) + TW.Of(firstPrefix);
                TW begun = PrefixHash.Begin(prefix, prefixKey);
                TW firstChunk = TW.Load(_rows, i) ^ (PrefixHash.FinishAllBits(begun, firstKey) & TW.Of(firstTailMask));
                if (secondPrefix != 0)
                {
                    begun = PrefixHash.Begin(prefix + TW.Of(secondPrefix), prefixKey);
                }

                TW secondChunk = TW.Load(_rows, Length + i) ^ (PrefixHash.FinishAllBits(begun, secondKey) & TW.Of(secondTailMask));
                StoreValues<TW, TD>(firstChunk, secondChunk, values, i);
            }
        }

        [MethodImpl(AggressiveInlining)]
        private void Store(nint i, TW rootDigits, TW rootImages, uint firstChunk, uint secondChunk)
        {
            ((rootImages << RootShift) | TW.Of(firstChunk)).Store(_rows, i);
            TW.Of(secondChunk).Store(_rows, Length + i);
            (rootDigits << (ChunkLevels - RootLevels)).Store(_rows, PrefixRow + i);
        }
    }

    [InlineArray(ImageRow + Length / sizeof(uint) + Lanes.MaxWords)]
    private struct Rows
    {
        private uint _first;
    }
}
