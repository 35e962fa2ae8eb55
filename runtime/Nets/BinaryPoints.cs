using System.Numerics;
using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Nets;

/// <summary>
/// Writes whole points of a sequence in base 2, one coordinate in each lane, with as much of a point as fits in registers.
/// </summary>
internal static class BinaryPoints
{
    /// <summary>Leaves room for temporaries in sixteen registers.</summary>
    private const int VectorsPerPass = 8;

    /// <summary>With several passes, this many points are finished at a time so that they stay in the cache.</summary>
    private const int PointsPerPass = 64;

    /// <param name="shape">The number of coordinates.</param>
    /// <param name="steps">The generating matrices.</param>
    /// <param name="origin">1 plus each coordinate of point 0, padded to whole vectors.</param>
    /// <param name="start">The first index.</param>
    /// <param name="points">Receives one or more points.</param>
    [MethodImpl(AggressiveInlining)]
    public static void Fill<TShape>(TShape shape, BinarySteps steps, double[] origin, long start, Span<double> points)
        where TShape : struct, IPointShape
    {
        if (Lanes.Use512 && shape.Dimensions >= Doubles512.Count)
        {
            Fill<TShape, Doubles512>(shape, steps, origin, start, points);
        }
        else if (shape.Dimensions >= Doubles.Count)
        {
            Fill<TShape, Doubles>(shape, steps, origin, start, points);
        }
        else
        {
            FillNarrow(shape, steps, origin, start, points);
        }
    }

    /// <summary>
    /// Short points get a loop for their number of vectors even when the shape is not a constant, since its tests would double
    /// their cost.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static void Fill<TShape, T>(TShape shape, BinarySteps steps, double[] origin, long start, Span<double> points)
        where TShape : struct, IPointShape
        where T : struct, IDoubles<T>
    {
        if (shape.Dimensions <= T.Count)
        {
            FillShort<TShape, T, OneVector>(shape, steps, origin, start, points);
        }
        else if (shape.Dimensions <= 2 * T.Count)
        {
            FillShort<TShape, T, TwoVectors>(shape, steps, origin, start, points);
        }
        else if (shape.Dimensions <= 3 * T.Count)
        {
            FillShort<TShape, T, ThreeVectors>(shape, steps, origin, start, points);
        }
        else
        {
            FillLong<TShape, T>(shape, steps, origin, start, points);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FillShort<TShape, T, TCount>(TShape shape, BinarySteps steps, double[] origin, long start, Span<double> points)
        where TShape : struct, IPointShape
        where T : struct, IDoubles<T>
        where TCount : struct, IVectorCount =>
        Pass<T>(steps, origin, start, points, shape.Dimensions, first: 0, TCount.Value, last: shape.Dimensions - T.Count);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FillLong<TShape, T>(TShape shape, BinarySteps steps, double[] origin, long start, Span<double> points)
        where TShape : struct, IPointShape
        where T : struct, IDoubles<T>
    {
        int dimensions = shape.Dimensions;
        int vectors = (dimensions + T.Count - 1) / T.Count;
        int fullPasses = (vectors - 1) / VectorsPerPass;
        int mostAtOnce = fullPasses == 0 ? points.Length : PointsPerPass * dimensions;
        while (!points.IsEmpty)
        {
            Span<double> part = points[..Math.Min(mostAtOnce, points.Length)];
            for (int pass = 0; pass < fullPasses; pass++)
            {
                FullPass<T>(steps, origin, start, part, dimensions, first: pass * VectorsPerPass * T.Count);
            }

            // The point's last vector moves back to overlap the one before it.
            int done = fullPasses * VectorsPerPass;
            Pass<T>(steps, origin, start, part, dimensions, done * T.Count, vectors - done, dimensions - T.Count);
            points = points[part.Length..];
            start += PointsPerPass;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FullPass<T>(BinarySteps steps, double[] origin, long index, Span<double> points, int dimensions, int first)
        where T : struct, IDoubles<T> =>
        Pass<T>(steps, origin, index, points, dimensions, first, VectorsPerPass, last: first + (VectorsPerPass - 1) * T.Count);

    /// <summary>
    /// Writes up to eight vectors of each point: all but one in a row from <paramref name="first"/>, and one at
    /// <paramref name="last"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static void Pass<T>(
        BinarySteps steps, double[] origin, long index, Span<double> points, int dimensions, int first, int vectors, int last)
        where T : struct, IDoubles<T>
    {
        Unchecked<double> rows = steps.Rows;
        nint stride = Lanes.Pad(dimensions);
        Registers<T> point = default;
        point.Add(origin, first, vectors, last);
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            point.Add(rows + BitOperations.TrailingZeroCount(gray) * stride, first, vectors, last);
        }

        Unchecked<double> destination = points;
        for (nint left = points.Length; left > 0; left -= dimensions)
        {
            point.Store(destination, first, vectors, last);
            destination += dimensions;
            point.Add(rows + BitOperations.TrailingZeroCount(++index) * stride, first, vectors, last);
        }
    }

    /// <summary>For points that are smaller than a vector.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FillNarrow<TShape>(TShape shape, BinarySteps steps, double[] origin, long index, Span<double> points)
        where TShape : struct, IPointShape
    {
        Doubles point = steps.Seek(Doubles.Load(origin, 0), index, 0);
        for (nint at = 0; at < points.Length; at += shape.Dimensions)
        {
            (point - Doubles.Of(1)).StoreFirst(points, at, shape.Dimensions);
            point ^= Doubles.Load(steps.Rows, BitOperations.TrailingZeroCount(++index) * Lanes.MaxDoubles);
        }
    }

    private interface IVectorCount
    {
        static abstract int Value { get; }
    }

    private readonly struct OneVector : IVectorCount
    {
        public static int Value => 1;
    }

    private readonly struct TwoVectors : IVectorCount
    {
        public static int Value => 2;
    }

    private readonly struct ThreeVectors : IVectorCount
    {
        public static int Value => 3;
    }

    /// <summary>
    /// Separate fields, since the JIT keeps no array in registers. With a generated shape, it drops the tests and the unused ones.
    /// </summary>
    private struct Registers<T>
        where T : struct, IDoubles<T>
    {
        private T _0;
        private T _1;
        private T _2;
        private T _3;
        private T _4;
        private T _5;
        private T _6;
        private T _last;

        [MethodImpl(AggressiveInlining)]
        public void Add(Unchecked<double> row, int first, int vectors, int last)
        {
            _last ^= T.Load(row, last);
            row += first;
            AddIf(vectors > 1, ref _0, row, 0);
            AddIf(vectors > 2, ref _1, row, 1);
            AddIf(vectors > 3, ref _2, row, 2);
            AddIf(vectors > 4, ref _3, row, 3);
            AddIf(vectors > 5, ref _4, row, 4);
            AddIf(vectors > 6, ref _5, row, 5);
            AddIf(vectors > 7, ref _6, row, 6);
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void Store(Unchecked<double> point, int first, int vectors, int last)
        {
            Unchecked<double> row = point + first;
            StoreIf(vectors > 1, _0, row, 0);
            StoreIf(vectors > 2, _1, row, 1);
            StoreIf(vectors > 3, _2, row, 2);
            StoreIf(vectors > 4, _3, row, 3);
            StoreIf(vectors > 5, _4, row, 4);
            StoreIf(vectors > 6, _5, row, 5);
            StoreIf(vectors > 7, _6, row, 6);
            (_last - T.Of(1)).Store(point, last);
        }

        [MethodImpl(AggressiveInlining)]
        private static void AddIf(bool isUsed, ref T bits, Unchecked<double> row, int vector)
        {
            if (isUsed)
            {
                bits ^= T.Load(row, vector * T.Count);
            }
        }

        [MethodImpl(AggressiveInlining)]
        private static void StoreIf(bool isUsed, T bits, Unchecked<double> row, int vector)
        {
            if (isUsed)
            {
                (bits - T.Of(1)).Store(row, vector * T.Count);
            }
        }
    }
}
