using SpecializedQmc.CompilerServices;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;
using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Nets;

/// <summary>
/// A digital sequence in base 2 under nested scrambling. With an upper triangular matrix, a run moves the root digits only,
/// which saves most of the hashes. Any other coordinate is filled plainly, and then scrambled value by value.
/// </summary>
internal sealed class NestedBinaryKernel : SequenceKernel
{
    /// <summary>Has room for a vector of bytes that starts at the last offset.</summary>
    private const int StepsLength = NestedBinaryRun.Length + Lanes.MaxBytes;

    /// <summary>The bits of a numerator after its root digits.</summary>
    private const ulong BelowRoot = (1UL << (Radix.BinaryDigits - RootLevels)) - 1;

    private readonly BinarySteps _steps;

    /// <summary>For each coordinate, what each offset in a run adds to the root digits.</summary>
    private readonly byte[] _rootSteps;

    /// <summary>For each coordinate whose runs move more than the root digits, its unscrambled runs. Null for the others.</summary>
    private readonly BinaryRunTable?[] _denseRuns;

    private readonly int _keyStride;
    private byte[][] _roots = [];

    /// <summary>The table of <see cref="StoredKeys{T}"/>.</summary>
    private uint[] _keys = [];

    public NestedBinaryKernel(int dimensions, BinaryMatrices matrices)
        : base(dimensions, 1L << Radix.BinaryDigits, isRandomized: true)
    {
        _steps = new(dimensions);
        _keyStride = dimensions == 1 ? 1 : Lanes.PadWords(dimensions);
        _rootSteps = new byte[dimensions * StepsLength];
        _denseRuns = new BinaryRunTable?[dimensions];
        ulong[] runSteps = new ulong[NestedBinaryRun.Length];
        for (int j = 0; j < dimensions; j++)
        {
            ulong[] columns = matrices.Columns(j);
            _steps.SetColumns(j, columns);
            bool movesDigitsBelowRoot = columns.Take(RootLevels).Any(column => (column & BelowRoot) != 0);
            _denseRuns[j] = movesDigitsBelowRoot ? new(columns) : null;
            BinaryRunTable.Combine(columns, runSteps);
            for (int offset = 0; offset < runSteps.Length; offset++)
            {
                _rootSteps[j * StepsLength + offset] = (byte)RootDigits(runSteps[offset]);
            }
        }
    }

    internal override bool TakesPassingKeys => true;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey)
    {
        ulong numerator = _steps.Seek(index, dimension);
        if (passingKey is null)
        {
            uint rootDigits = RootDigits(numerator);
            uint rootFlips = (rootDigits ^ _roots[dimension].Unchecked()[rootDigits]) << RootShift;
            return Scramble(new StoredKeys<Word>(_keys.Unchecked() + dimension, _keyStride), numerator, rootFlips);
        }

        var keys = new DrawnKeys<Word>(StreamOf(dimension, passingKey));
        return Scramble(keys, numerator, NestedBinaryValue.RootFlips(keys, Word.Of(FirstChunk(numerator))).Value);
    }

    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        if (passingKey is not null || Dimensions == 1)
        {
            PointByCoordinates(index, point, passingKey);
        }
        else if (Lanes.Use512)
        {
            Point<Words512, Doubles512>(index, point);
        }
        else
        {
            Point<Words, Doubles>(index, point);
        }
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(start, columns, passingKey);
        }
        else
        {
            Fill<Words, Doubles>(start, columns, passingKey);
        }
    }

    private protected override void Prepare()
    {
        _roots = new byte[Dimensions][];
        _keys = new uint[StoredKeys<Word>.Rows * _keyStride];
        for (int j = 0; j < Dimensions; j++)
        {
            _roots[j] = BinaryRoot.Tabulate(StreamOf(j));
            new StoredKeys<Word>(_keys.Unchecked() + j, _keyStride).Store(StreamOf(j));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static double Scramble<TKeys>(TKeys keys, ulong numerator, uint rootFlips)
        where TKeys : struct, IBinaryKeys<Word>, allows ref struct
    {
        Word first = Word.Of(FirstChunk(numerator));
        Word second = Word.Of(SecondChunk(numerator));
        (first, second) = NestedBinaryValue.BelowRoot(keys, Paths, first, second);
        long scrambled = ((long)((first.Value ^ rootFlips) >> SpareBits) << SecondChunkLevels) | (second.Value >> SecondSpareBits);
        return scrambled * (1 / Lanes.TwoTo52);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Point<TW, TD>(long index, Span<double> point)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unchecked<uint> paths = Paths;
        for (int j = 0; j < point.Length; j += TW.Count)
        {
            // These doubles hold the bits of numerators.
            TD lower = _steps.Seek(default(TD), index, j);
            TD upper = j + TD.Count < point.Length ? _steps.Seek(default(TD), index, j + TD.Count) : default;
            ScrambleLanes<TW, TD, StoredKeys<TW>>(new(_keys.Unchecked() + j, _keyStride), paths, lower, upper, point, j);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<TW, TD>(long start, in Columns columns, ulong? passingKey)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        for (int j = columns.First; j < columns.End; j++)
        {
            RandomStream random = StreamOf(j, passingKey);
            if (_denseRuns[j] is { } runs)
            {
                FillDense<TW, TD>(runs, j, start, random, columns[j]);
                continue;
            }

            byte[]? root = passingKey is null ? _roots[j] : null;
            for (int done = 0, length; done < columns.Length; done += length)
            {
                int offset = (int)((start + done) & (NestedBinaryRun.Length - 1));
                length = Math.Min(NestedBinaryRun.Length - offset, columns.Length - done);
                ulong head = _steps.Seek(start + done - offset, j);
                Unchecked<byte> steps = _rootSteps.Unchecked() + (j * StepsLength + offset);
                NestedBinaryRun.Fill<TW, TD>(random, root, head, steps, columns.Part(j, done, length));
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillDense<TW, TD>(BinaryRunTable runs, int dimension, long start, RandomStream random, Span<double> values)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<uint> keys = stackalloc uint[StoredKeys<Word>.Rows];
        new StoredKeys<Word>(keys, stride: 1).Store(random);

        // The last vector of a run may read past its values, and stores nothing of what it finds there.
        Span<double> plain = stackalloc double[BinaryRunTable.Size + Lanes.MaxWords];
        for (int done = 0, length; done < values.Length; done += length)
        {
            int offset = (int)((start + done) & (BinaryRunTable.Size - 1));
            length = Math.Min(BinaryRunTable.Size - offset, values.Length - done);
            runs.Fill<TD>(BinarySteps.OnePlus(_steps.Seek(start + done - offset, dimension)), offset, plain[..length]);
            for (int i = 0; i < length; i += TW.Count)
            {
                TD lower = TD.Load(plain, i) + TD.Of(1);
                TD upper = TD.Load(plain, i + TD.Count) + TD.Of(1);
                ScrambleLanes<TW, TD, RepeatedKeys<TW>>(new(keys), Paths, lower, upper, values.Slice(done, length), i);
            }
        }
    }

    /// <summary>Scrambles the numerators in the low 52 bits of two vectors, and stores the values that fit from an offset.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void ScrambleLanes<TW, TD, TKeys>(TKeys keys, Unchecked<uint> paths, TD lower, TD upper, Span<double> values, int offset)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
        where TKeys : struct, IBinaryKeys<TW>, allows ref struct
    {
        TW first = TW.LowBits(TD.ShiftBitsRight(lower, SecondChunkLevels), TD.ShiftBitsRight(upper, SecondChunkLevels)) << SpareBits;
        TW second = TW.LowBits(lower, upper) << SecondSpareBits;
        TW rootFlips = NestedBinaryValue.RootFlips(keys, first);
        (first, second) = NestedBinaryValue.BelowRoot(keys, paths, first, second);
        StoreValues<TW, TD>(first ^ rootFlips, second, values, offset);
    }
}
