using System.Buffers.Binary;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Lattices;

/// <summary>
/// A rank-1 lattice. On its <see cref="FineGrid"/>, coordinate j has the numerator y = (2^q·(p·z_j mod n) + shift_j) mod D, where the
/// position p is the index, or its reversed bits in an extensible rule. Within a run, p is the head's position plus the offset's,
/// so y is the head's numerator plus a step from a table, modulo D.
/// </summary>
internal sealed class LatticeKernel<TShape> : SequenceKernel
    where TShape : struct, ILatticeShape
{
    /// <summary>Longer runs need fewer heads, but the steps of all coordinates should stay in the first cache.</summary>
    private const int LongRun = 256;
    private const int ShortRun = 64;
    private const int WidestWithLongRuns = 8;

    /// <summary>The heads of a whole point lie on the stack. Wider points are written by columns.</summary>
    private const int WidestPoint = 4096;

    private readonly TShape _shape;
    private readonly int[] _vector;
    private readonly FineGrid _grid;

    // The steps of a run, as whole numbers: offset after offset for one coordinate, and coordinate after coordinate for one offset.
    private readonly double[] _stepsByCoordinate;
    private readonly double[] _stepsByOffset;
    private long[] _shifts;

    public LatticeKernel(TShape shape, int[] vector, bool isShifted)
        : base(shape.Dimensions, shape.Points, isShifted)
    {
        _shape = shape;
        _vector = vector;
        _grid = new(shape.Points);
        _shifts = new long[Dimensions];

        // A vector may start at the last step of a run.
        _stepsByCoordinate = new double[Dimensions * RunLength + Lanes.MaxDoubles];
        _stepsByOffset = new double[Dimensions * RunLength];
        for (int offset = 0; offset < Math.Min(RunLength, Capacity); offset++)
        {
            for (int j = 0; j < Dimensions; j++)
            {
                double step = Numerator(PositionOf(offset), j, shift: 0);
                _stepsByCoordinate[j * RunLength + offset] = step;
                _stepsByOffset[offset * Dimensions + j] = step;
            }
        }
    }

    internal override bool IsOneSet => !_shape.IsExtensible;

    internal override bool TakesPassingKeys => true;

    private int RunLength
    {
        [MethodImpl(AggressiveInlining)]
        get => _shape.Dimensions <= WidestWithLongRuns ? LongRun : ShortRun;
    }

    /// <summary>Narrow points are written several at a time, as one point of this many coordinates, to fill whole vectors.</summary>
    private int JoinedWidth
    {
        [MethodImpl(AggressiveInlining)]
        get => _shape.Dimensions * Layouts.PointsJoined(_shape.Dimensions);
    }

    internal override long Denominator(int dimension) => _grid.Denominator;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey) =>
        ValueAt(PositionOf(index), dimension, passingKey);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        long position = PositionOf(index);
        for (int j = 0; j < _shape.Dimensions; j++)
        {
            point[j] = ValueAt(position, j, passingKey);
        }
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            FillColumns<Doubles512>(start, columns, passingKey);
        }
        else
        {
            FillColumns<Doubles>(start, columns, passingKey);
        }
    }

    internal override bool TryFillPoints(long start, Span<double> points)
    {
        if (_shape.Dimensions > WidestPoint || JoinedWidth < Doubles.Count)
        {
            return false;
        }

        if (Lanes.Use512 && JoinedWidth >= Doubles512.Count)
        {
            FillPoints<Doubles512>(start, points);
        }
        else
        {
            FillPoints<Doubles>(start, points);
        }

        return true;
    }

    private protected override void Prepare() => _shifts = [.. Enumerable.Range(0, Dimensions).Select(j => ShiftOf(j, Key))];

    /// <summary>Swaps neighbouring bits, then pairs, then halves of bytes, and then the bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint ReverseBits(uint bits)
    {
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        bits = ((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4);
        return BinaryPrimitives.ReverseEndianness(bits);
    }

    /// <summary>For an extensible rule, n times the radical inverse of the index.</summary>
    [MethodImpl(AggressiveInlining)]
    private long PositionOf(long index) => _shape.IsExtensible ? (ReverseBits((uint)index) * _shape.Points) >> 32 : index;

    [MethodImpl(AggressiveInlining)]
    private long ShiftOf(int dimension, ulong? passingKey) => passingKey is null
        ? _shifts.Unchecked()[dimension]
        : (long)Divisor.MultiplyHigh(StreamOf(dimension, passingKey).Next(), (ulong)_grid.Denominator);

    [MethodImpl(AggressiveInlining)]
    private long Numerator(long position, int dimension, long shift)
    {
        long stratum = _shape.Remainder(position * _vector.Unchecked()[dimension]);
        long sum = stratum * _grid.UnitsPerStratum + shift;

        // sum mod D. The sign of sum − D fills a mask, since a branch on it could not be predicted.
        long excess = sum - _grid.Denominator;
        return excess + (_grid.Denominator & (excess >> 63));
    }

    [MethodImpl(AggressiveInlining)]
    private double ValueAt(long position, int dimension, ulong? passingKey) =>
        new Values<OneDouble>(_grid, _shape).Of(new(Numerator(position, dimension, ShiftOf(dimension, passingKey)))).Value;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillColumns<T>(long start, in Columns columns, ulong? passingKey)
        where T : struct, IDoubles<T>
    {
        var values = new Values<T>(_grid, _shape);
        for (int j = columns.First; j < columns.End; j++)
        {
            long shift = ShiftOf(j, passingKey);
            for (int done = 0, length; done < columns.Length; done += length)
            {
                int offset = (int)(start + done) & (RunLength - 1);
                length = Math.Min(RunLength - offset, columns.Length - done);
                T head = T.Of(Numerator(PositionOf(start + done - offset), j, shift));
                Unchecked<double> steps = _stepsByCoordinate.Unchecked() + (j * RunLength + offset);
                Unchecked<double> column = columns.Part(j, done, length);
                nint i = 0;
                for (; i + T.Count <= length; i += T.Count)
                {
                    values.OfSum(head, T.Load(steps, i)).Store(column, i);
                }

                if (i < length)
                {
                    values.OfSum(head, T.Load(steps, i)).StoreFirst(column, i, length - (int)i);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillPoints<T>(long start, Span<double> points)
        where T : struct, IDoubles<T>
    {
        int dimensions = _shape.Dimensions;
        Span<double> heads = stackalloc double[JoinedWidth];
        while (!points.IsEmpty)
        {
            int offset = (int)start & (RunLength - 1);
            int length = Math.Min((RunLength - offset) * dimensions, points.Length);
            if (length < JoinedWidth)
            {
                for (int at = 0; at < length; at += dimensions)
                {
                    Point(start + at / dimensions, points.Slice(at, dimensions), passingKey: null);
                }
            }
            else
            {
                WriteHeads(PositionOf(start - offset), heads);
                AddSteps<T>(heads, _stepsByOffset.Unchecked() + offset * dimensions, points[..length]);
            }

            points = points[length..];
            start += RunLength - offset;
        }
    }

    /// <summary>The numerators at a run's head, once for each of the joined points.</summary>
    [MethodImpl(AggressiveInlining)]
    private void WriteHeads(long position, Unchecked<double> heads)
    {
        for (int j = 0; j < _shape.Dimensions; j++)
        {
            double head = Numerator(position, j, ShiftOf(j, passingKey: null));
            for (int place = j; place < JoinedWidth; place += _shape.Dimensions)
            {
                heads[place] = head;
            }
        }
    }

    /// <summary>
    /// Writes points of one run, keeping one vector of heads in a register at a time. The last vector of a joined point, and the
    /// last joined point, move back to overlap the one before.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddSteps<T>(Unchecked<double> heads, Unchecked<double> steps, Span<double> points)
        where T : struct, IDoubles<T>
    {
        var values = new Values<T>(_grid, _shape);
        nint width = JoinedWidth;
        for (nint next = 0; next < width; next += T.Count)
        {
            nint first = Math.Min(next, width - T.Count);
            nint last = points.Length - width + first;
            T head = T.Load(heads, first);
            for (nint at = first; at < last; at += width)
            {
                values.OfSum(head, T.Load(steps, at)).Store(points, at);
            }

            values.OfSum(head, T.Load(steps, last)).Store(points, last);
        }
    }

    /// <summary>Turns numerators into coordinates.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Values<T>(FineGrid grid, TShape shape)
        where T : struct, IArithmetic<T>
    {
        private readonly T _denominator = T.Of(grid.Denominator);
        private readonly T _scale = T.Of(grid.Scale);
        private readonly TShape _shape = shape;

        [MethodImpl(AggressiveInlining)]
        public T OfSum(T head, T step)
        {
            T sum = head + step;
            return Of(T.IfLess(sum, _denominator, sum, sum - _denominator));
        }

        [MethodImpl(AggressiveInlining)]
        public T Of(T numerator)
        {
            if (!_shape.IsTent)
            {
                return numerator * _scale;
            }

            // 1 − |2x − 1| = 2·min(x, 1 − x). At x = ½ that is 1, which is held one step lower.
            T nearer = T.Min(numerator, _denominator - numerator);
            return T.Min(nearer + nearer, _denominator - T.Of(1)) * _scale;
        }
    }
}
