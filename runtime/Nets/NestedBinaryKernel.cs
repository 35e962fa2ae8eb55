using SpecializedQmc.CompilerServices;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;
using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Nets;

/// <summary>
/// A digital sequence in base 2 under nested scrambling. Its matrices are upper triangular, so a run moves the root digits only.
/// </summary>
internal sealed class NestedBinaryKernel : SequenceKernel
{
    /// <summary>Has room for a vector of bytes that starts at the last offset.</summary>
    private const int StepsLength = NestedBinaryRun.Length + Lanes.MaxBytes;

    private readonly BinarySteps _steps;

    /// <summary>For each coordinate, what each offset in a run adds to the root digits.</summary>
    private readonly byte[] _rootSteps;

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
        ulong[] runSteps = new ulong[NestedBinaryRun.Length];
        for (int j = 0; j < dimensions; j++)
        {
            ulong[] columns = matrices.Columns(j);
            _steps.SetColumns(j, columns);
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
            TW first = TW.LowBits(TD.ShiftBitsRight(lower, SecondChunkLevels), TD.ShiftBitsRight(upper, SecondChunkLevels)) << SpareBits;
            TW second = TW.LowBits(lower, upper) << SecondSpareBits;
            var keys = new StoredKeys<TW>(_keys.Unchecked() + j, _keyStride);
            TW rootFlips = NestedBinaryValue.RootFlips(keys, first);
            (first, second) = NestedBinaryValue.BelowRoot(keys, paths, first, second);
            StoreValues<TW, TD>(first ^ rootFlips, second, point, j);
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
}
