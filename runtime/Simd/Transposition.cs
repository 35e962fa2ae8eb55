using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static SpecializedQmc.Simd.Narrowing;

namespace SpecializedQmc.Simd;

/// <summary>
/// Moves a tile of columns into a buffer of points. Each loop ends with a step that overlaps the one before, not with a scalar
/// tail.
/// </summary>
internal static class Transposition
{
    /// <summary>points[i·dimensions + j] = tile[j·stride + i].</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void ToPoints<T>(Unchecked<double> tile, nint stride, int columns, int count, Unchecked<T> points, nint dimensions)
    {
        if (Lanes.Use512 && count >= 8 && (columns == 8 || dimensions is 2 or 4))
        {
            EightPoints(tile, stride, columns, count, points, dimensions);
            return;
        }

        int j = 0;
        if (Avx.IsSupported && count >= 4)
        {
            for (; j + 4 <= columns; j += 4)
            {
                FourColumns(tile + j * stride, stride, count, points + j, dimensions);
            }
        }

        if (count >= 2)
        {
            for (; j + 2 <= columns; j += 2)
            {
                TwoColumns(tile + j * stride, stride, count, points + j, dimensions);
            }
        }

        for (; j < columns; j++)
        {
            for (nint i = 0; i < count; i++)
            {
                Put(tile[j * stride + i], points, i * dimensions + j);
            }
        }
    }

    /// <summary>Eight columns, or two or four that are the whole point, so that every store is a full 512 bits.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void EightPoints<T>(Unchecked<double> tile, nint stride, int columns, int count, Unchecked<T> points, nint dimensions)
    {
        nint last = count - 8;
        for (nint next = 0; next < count; next += 8)
        {
            nint i = next < last ? next : last;
            Unchecked<T> rows = points + i * dimensions;
            if (columns == 2)
            {
                Vector512<double> first = tile.Read<Vector512<double>>(i);
                Vector512<double> second = tile.Read<Vector512<double>>(i + stride);
                Put(ZipLower(first, second), rows, 0);
                Put(ZipUpper(first, second), rows, 8);
                continue;
            }

            var left = new EightByFour(tile + i, stride);
            if (columns == 4)
            {
                Put(left.Rows01, rows, 0);
                Put(left.Rows23, rows, 8);
                Put(left.Rows45, rows, 16);
                Put(left.Rows67, rows, 24);
                continue;
            }

            var right = new EightByFour(tile + (i + 4 * stride), stride);
            PutTwoRows(left.Rows01, right.Rows01, rows, dimensions);
            PutTwoRows(left.Rows23, right.Rows23, rows + 2 * dimensions, dimensions);
            PutTwoRows(left.Rows45, right.Rows45, rows + 4 * dimensions, dimensions);
            PutTwoRows(left.Rows67, right.Rows67, rows + 6 * dimensions, dimensions);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> ZipLower(Vector512<double> a, Vector512<double> b) =>
        Avx512F.PermuteVar8x64x2(a, Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11), b);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> ZipUpper(Vector512<double> a, Vector512<double> b) =>
        Avx512F.PermuteVar8x64x2(a, Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15), b);

    [MethodImpl(AggressiveInlining)]
    private static void PutTwoRows<T>(Vector512<double> left, Vector512<double> right, Unchecked<T> rows, nint dimensions)
    {
        const byte LowerHalves = 0x44;
        const byte UpperHalves = 0xEE;
        Put(Avx512F.Shuffle4x128(left, right, LowerHalves), rows, 0);
        Put(Avx512F.Shuffle4x128(left, right, UpperHalves), rows, dimensions);
    }

    [MethodImpl(AggressiveInlining)]
    private static void FourColumns<T>(Unchecked<double> tile, nint stride, int count, Unchecked<T> points, nint dimensions)
    {
        const byte LowerHalves = 0x20;
        const byte UpperHalves = 0x31;
        nint last = count - 4;
        for (nint next = 0; next < count; next += 4)
        {
            nint i = next < last ? next : last;
            Unchecked<double> source = tile + i;
            Vector256<double> a = source.Read<Vector256<double>>(0);
            Vector256<double> b = source.Read<Vector256<double>>(stride);
            Vector256<double> c = source.Read<Vector256<double>>(2 * stride);
            Vector256<double> d = source.Read<Vector256<double>>(3 * stride);
            Vector256<double> evenRowsLeft = Avx.UnpackLow(a, b);
            Vector256<double> oddRowsLeft = Avx.UnpackHigh(a, b);
            Vector256<double> evenRowsRight = Avx.UnpackLow(c, d);
            Vector256<double> oddRowsRight = Avx.UnpackHigh(c, d);
            Unchecked<T> rows = points + i * dimensions;
            Put(Avx.Permute2x128(evenRowsLeft, evenRowsRight, LowerHalves), rows, 0);
            Put(Avx.Permute2x128(oddRowsLeft, oddRowsRight, LowerHalves), rows, dimensions);
            Put(Avx.Permute2x128(evenRowsLeft, evenRowsRight, UpperHalves), rows, 2 * dimensions);
            Put(Avx.Permute2x128(oddRowsLeft, oddRowsRight, UpperHalves), rows, 3 * dimensions);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void TwoColumns<T>(Unchecked<double> tile, nint stride, int count, Unchecked<T> points, nint dimensions)
    {
        nint last = count - 2;
        for (nint next = 0; next < count; next += 2)
        {
            nint i = next < last ? next : last;
            Vector128<double> a = tile.Read<Vector128<double>>(i);
            Vector128<double> b = tile.Read<Vector128<double>>(stride + i);
            Put(FirstOfEach(a, b), points, i * dimensions);
            Put(SecondOfEach(a, b), points, (i + 1) * dimensions);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> FirstOfEach(Vector128<double> a, Vector128<double> b) =>
        Sse2.IsSupported ? Sse2.UnpackLow(a, b)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b)
        : Vector128.Create(a[0], b[0]);

    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> SecondOfEach(Vector128<double> a, Vector128<double> b) =>
        Sse2.IsSupported ? Sse2.UnpackHigh(a, b)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b)
        : Vector128.Create(a[1], b[1]);

    /// <summary>Eight rows of four columns, two rows to a vector.</summary>
    private readonly struct EightByFour
    {
        public readonly Vector512<double> Rows01;
        public readonly Vector512<double> Rows23;
        public readonly Vector512<double> Rows45;
        public readonly Vector512<double> Rows67;

        [MethodImpl(AggressiveInlining)]
        public EightByFour(Unchecked<double> columns, nint stride)
        {
            Vector512<double> a = columns.Read<Vector512<double>>(0);
            Vector512<double> b = columns.Read<Vector512<double>>(stride);
            Vector512<double> c = columns.Read<Vector512<double>>(2 * stride);
            Vector512<double> d = columns.Read<Vector512<double>>(3 * stride);
            Vector512<double> earlyEven = ZipLower(a, c);
            Vector512<double> earlyOdd = ZipLower(b, d);
            Vector512<double> lateEven = ZipUpper(a, c);
            Vector512<double> lateOdd = ZipUpper(b, d);
            Rows01 = ZipLower(earlyEven, earlyOdd);
            Rows23 = ZipUpper(earlyEven, earlyOdd);
            Rows45 = ZipLower(lateEven, lateOdd);
            Rows67 = ZipUpper(lateEven, lateOdd);
        }
    }
}
