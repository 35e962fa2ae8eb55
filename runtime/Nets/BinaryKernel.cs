using SpecializedQmc.CompilerServices;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Nets;

/// <summary>A digital sequence in base 2 that is plain, shifted or linearly scrambled. All three are an origin plus steps.</summary>
internal sealed class BinaryKernel<TShape> : SequenceKernel
    where TShape : struct, IPointShape
{
    /// <summary>Fewer points than this do not repay the single ones at both ends.</summary>
    private const int FewestToJoin = 32;

    private const int HeadsAtOnce = 64;

    private readonly TShape _shape;
    private readonly BinaryMatrices _matrices;
    private readonly Randomization _randomization;
    private BinaryRunTable[] _runs = [];
    private BinarySteps? _joinedSteps;
    private double[] _joinedOrigin = [];

    public BinaryKernel(TShape shape, BinaryMatrices matrices, Randomization randomization)
        : base(shape.Dimensions, 1L << Radix.BinaryDigits, randomization != Randomization.None)
    {
        _shape = shape;
        _matrices = matrices;
        _randomization = randomization;
        if (randomization != Randomization.LinearScramble)
        {
            SetSteps(j => matrices.InterlaceColumns(j, matrices.Columns));
            SetOrigin(_ => matrices.Origin);
        }
    }

    public BinarySteps Steps { get; private set; } = null!;

    /// <summary>1 plus each coordinate of point 0.</summary>
    public double[] Origin { get; private set; } = [];

    internal override bool TakesPassingKeys => _randomization != Randomization.LinearScramble;

    internal override double Coordinate(long index, int dimension, ulong? passingKey) =>
        BinarySteps.OnePlus(BinarySteps.NumeratorOf(OriginOf(dimension, passingKey)) ^ Steps.Seek(index, dimension)) - 1;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        BinaryPoints.Fill(_shape, Steps, Origin, index, point);
        if (passingKey is null)
        {
            return;
        }

        for (int j = 0; j < point.Length; j++)
        {
            ulong change = BinarySteps.NumeratorOf(Origin[j]) ^ BinarySteps.NumeratorOf(OriginOf(j, passingKey));
            point[j] = BinarySteps.OnePlus(BinarySteps.NumeratorOf(point[j] + 1) ^ change) - 1;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override bool TryFillPoints(long start, Span<double> points)
    {
        int joined = Layouts.PointsJoined(_shape.Dimensions);
        if (joined == 1 || points.Length < FewestToJoin * _shape.Dimensions)
        {
            BinaryPoints.Fill(_shape, Steps, Origin, start, points);
            return true;
        }

        // A joined point starts at a multiple of its count, which leaves a few single points at both ends.
        int count = (int)((uint)points.Length / (uint)_shape.Dimensions);
        int before = (int)(-start & (joined - 1));
        int leftOver = (count - before) & (joined - 1);
        int middle = count - before - leftOver;
        Span<double> inner = points.Slice(before * _shape.Dimensions, middle * _shape.Dimensions);
        if (before > 0)
        {
            BinaryPoints.Fill(_shape, Steps, Origin, start, points[..(before * _shape.Dimensions)]);
        }

        BinaryPoints.Fill(new JoinedShape(_shape), _joinedSteps!, _joinedOrigin, (start + before) >> int.Log2(joined), inner);
        Span<double> after = points[((before + middle) * _shape.Dimensions)..];
        if (!after.IsEmpty)
        {
            BinaryPoints.Fill(_shape, Steps, Origin, start + before + middle, after);
        }

        return true;
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Fill<Doubles512>(start, columns, passingKey);
        }
        else
        {
            Fill<Doubles>(start, columns, passingKey);
        }
    }

    private protected override void Prepare()
    {
        if (_randomization != Randomization.LinearScramble)
        {
            SetOrigin(j => BinarySteps.NumeratorOf(OriginOf(j, Key)));
            return;
        }

        ulong[] origins = new ulong[Dimensions * _matrices.Interlacing];
        SetSteps(j => _matrices.InterlaceColumns(j, ScrambledColumns));
        SetOrigin(j => _matrices.InterlaceNumerator(j, component => origins[component]));

        ulong[] ScrambledColumns(int component)
        {
            var scramble = new LinearBinaryScramble(StreamOf(component));
            origins[component] = scramble.Multiply(_matrices.Origin) ^ scramble.Shift;
            return Array.ConvertAll(_matrices.Columns(component), scramble.Multiply);
        }
    }

    /// <summary>Finds the heads of a run for many coordinates at once, then extends each through its table.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<T>(long start, in Columns columns, ulong? passingKey)
        where T : struct, IDoubles<T>
    {
        Span<double> drawn = stackalloc double[HeadsAtOnce];
        Span<double> heads = stackalloc double[HeadsAtOnce];
        for (int first = columns.First; first < columns.End; first += HeadsAtOnce)
        {
            int width = Math.Min(HeadsAtOnce, columns.End - first);
            Unchecked<double> origin = passingKey is null ? Origin.AsSpan(first) : drawn;
            if (passingKey is not null)
            {
                for (int k = 0; k < width; k++)
                {
                    drawn[k] = OriginOf(first + k, passingKey);
                }
            }

            for (int done = 0, length; done < columns.Length; done += length)
            {
                int offset = (int)((start + done) & (BinaryRunTable.Size - 1));
                length = Math.Min(BinaryRunTable.Size - offset, columns.Length - done);
                for (int k = 0; k < width; k += T.Count)
                {
                    Steps.Seek(T.Load(origin, k), start + done - offset, first + k).Store(heads, k);
                }

                for (int k = 0; k < width; k++)
                {
                    _runs[first + k].Fill<T>(heads[k], offset, columns.Part(first + k, done, length));
                }
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double OriginOf(int dimension, ulong? passingKey) =>
        passingKey is null ? Origin[dimension] : BinarySteps.OnePlus(_matrices.Origin ^ ShiftOf(dimension, passingKey));

    [MethodImpl(AggressiveInlining)]
    private ulong ShiftOf(int dimension, ulong? passingKey) =>
        _matrices.Interlacing == 1 ? StreamOf(dimension, passingKey).NextNumerator() : InterlacedShiftOf(dimension, passingKey);

    /// <summary>As <see cref="BinaryMatrices.InterlaceNumerator"/>, whose delegate a fill must not allocate.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private ulong InterlacedShiftOf(int dimension, ulong? passingKey)
    {
        int order = _matrices.Interlacing;
        ulong shift = 0;
        for (int place = 0; place < order; place++)
        {
            shift |= Interlacer.OfOrder(order).Spread(StreamOf(dimension * order + place, passingKey).NextNumerator(), place);
        }

        return shift;
    }

    private void SetSteps(Func<int, ulong[]> columnsOf)
    {
        Steps = new(Dimensions);
        _runs = new BinaryRunTable[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            ulong[] columns = columnsOf(j);
            Steps.SetColumns(j, columns);
            _runs[j] = new(columns);
        }

        int joined = Layouts.PointsJoined(Dimensions);
        _joinedSteps = joined > 1 ? Steps.Joined(Dimensions, joined) : null;
    }

    private void SetOrigin(Func<int, ulong> numeratorOf)
    {
        Origin = new double[Steps.Stride];
        for (int j = 0; j < Dimensions; j++)
        {
            Origin[j] = BinarySteps.OnePlus(numeratorOf(j));
        }

        if (_joinedSteps is not null)
        {
            _joinedOrigin = new double[_joinedSteps.Stride];
            for (int i = 0; i < _joinedOrigin.Length; i++)
            {
                _joinedOrigin[i] = Coordinate(i / Dimensions, i % Dimensions, null) + 1;
            }
        }
    }

    private readonly struct JoinedShape(TShape shape) : IPointShape
    {
        public int Dimensions
        {
            [MethodImpl(AggressiveInlining)]
            get => shape.Dimensions * Layouts.PointsJoined(shape.Dimensions);
        }
    }
}
