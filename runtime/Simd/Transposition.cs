using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Moves a tile of columns of doubles into the caller's buffer of doubles or floats.</summary>
internal static class Transposition
{
    /// <summary>The float just below 1. Doubles within 2^-25 of 1 would otherwise round up to it.</summary>
    private const float BelowOne = 1f - 1f / (1 << 24);

    /// <summary>points[i·dimensions + j] = tile[j·stride + i].</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void ToPoints<T>(Unchecked<double> tile, nint stride, int columns, int count, Unchecked<T> points, nint dimensions)
    {
        int j = 0;
        if (Lanes.Use512 && count >= 8 && (columns == 8 || dimensions == 4))
        {
            EightPoints(tile, stride, columns, count, points, dimensions);
            return;
        }

        if (Avx.IsSupported && count >= 4)
        {
            for (; j + 4 <= columns; j += 4)
            {
                FourColumns(tile + j * stride, stride, count, points + j, dimensions);
            }
        }

        for (; j + 2 <= columns && count >= 2; j += 2)
        {
            TwoColumns(tile + j * stride, stride, count, points + j, dimensions);
        }

        for (; j < columns; j++)
        {
            for (nint i = 0; i < count; i++)
            {
                Put(tile[j * stride + i], points + (i * dimensions + j));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Narrow<T>(Unchecked<double> source, int count, Unchecked<T> destination)
    {
        nint i = 0;
        for (; Lanes.Use512 && i + 16 <= count; i += 16)
        {
            Vector512<float> narrow = Vector512.Narrow(source.Read<Vector512<double>>(i), source.Read<Vector512<double>>(i + 8));
            destination.Write(i, Vector512.MinNative(narrow, Vector512.Create(BelowOne)));
        }

        for (; Avx.IsSupported && i + 4 <= count; i += 4)
        {
            Put(source.Read<Vector256<double>>(i), destination + i);
        }

        for (; i + 2 <= count; i += 2)
        {
            Put(source.Read<Vector128<double>>(i), destination + i);
        }

        if (i < count)
        {
            Put(source[i], destination + i);
        }
    }

    /// <summary>Eight columns, or four that are the whole point, so that every store is a full 512 bits.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void EightPoints<T>(Unchecked<double> tile, nint stride, int columns, int count, Unchecked<T> points, nint dimensions)
    {
        nint last = count - 8;
        for (nint next = 0; next < count; next += 8)
        {
            nint i = next < last ? next : last;
            Unchecked<T> row = points + i * dimensions;
            (Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) = PairsOfRows(tile + i, stride);
            if (columns == 4)
            {
                Put(a, row);
                Put(b, row + 8);
                Put(c, row + 16);
                Put(d, row + 24);
                continue;
            }

            (Vector512<double> e, Vector512<double> f, Vector512<double> g, Vector512<double> h) = PairsOfRows(tile + (i + 4 * stride), stride);
            PutTwoRows(a, e, row, dimensions);
            PutTwoRows(b, f, row + 2 * dimensions, dimensions);
            PutTwoRows(c, g, row + 4 * dimensions, dimensions);
            PutTwoRows(d, h, row + 6 * dimensions, dimensions);
        }
    }

    /// <summary>Eight rows of four columns, two rows to a vector.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (Vector512<double>, Vector512<double>, Vector512<double>, Vector512<double>) PairsOfRows(Unchecked<double> source, nint stride)
    {
        (Vector512<double> early, Vector512<double> late) = Zip(source.Read<Vector512<double>>(0), source.Read<Vector512<double>>(2 * stride));
        (Vector512<double> oddEarly, Vector512<double> oddLate) = Zip(source.Read<Vector512<double>>(stride), source.Read<Vector512<double>>(3 * stride));
        (Vector512<double> a, Vector512<double> b) = Zip(early, oddEarly);
        (Vector512<double> c, Vector512<double> d) = Zip(late, oddLate);
        return (a, b, c, d);
    }

    [MethodImpl(AggressiveInlining)]
    private static (Vector512<double>, Vector512<double>) Zip(Vector512<double> a, Vector512<double> b) =>
        (Avx512F.PermuteVar8x64x2(a, Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11), b), Avx512F.PermuteVar8x64x2(a, Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15), b));

    [MethodImpl(AggressiveInlining)]
    private static void PutTwoRows<T>(Vector512<double> left, Vector512<double> right, Unchecked<T> row, nint dimensions)
    {
        Put(Avx512F.Shuffle4x128(left, right, 0x44), row);
        Put(Avx512F.Shuffle4x128(left, right, 0xEE), row + dimensions);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector512<double> values, Unchecked<T> destination)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(0, values);
        }
        else
        {
            destination.Write(0, Avx.Min(Avx512F.ConvertToVector256Single(values), Vector256.Create(BelowOne)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void FourColumns<T>(Unchecked<double> tile, nint stride, int count, Unchecked<T> points, nint dimensions)
    {
        // The last step overlaps the one before it instead of leaving a scalar tail.
        nint last = count - 4;
        for (nint next = 0; next < count; next += 4)
        {
            nint i = next < last ? next : last;
            Unchecked<double> source = tile + i;
            Vector256<double> a = source.Read<Vector256<double>>(0);
            Vector256<double> b = source.Read<Vector256<double>>(stride);
            Vector256<double> c = source.Read<Vector256<double>>(2 * stride);
            Vector256<double> d = source.Read<Vector256<double>>(3 * stride);
            (Vector256<double> evenAb, Vector256<double> oddAb) = (Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b));
            (Vector256<double> evenCd, Vector256<double> oddCd) = (Avx.UnpackLow(c, d), Avx.UnpackHigh(c, d));
            Unchecked<T> row = points + i * dimensions;
            Put(Avx.Permute2x128(evenAb, evenCd, 0x20), row);
            Put(Avx.Permute2x128(oddAb, oddCd, 0x20), row + dimensions);
            Put(Avx.Permute2x128(evenAb, evenCd, 0x31), row + 2 * dimensions);
            Put(Avx.Permute2x128(oddAb, oddCd, 0x31), row + 3 * dimensions);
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
            Unchecked<T> row = points + i * dimensions;
            Put(Sse2.IsSupported ? Sse2.UnpackLow(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0]), row);
            Put(Sse2.IsSupported ? Sse2.UnpackHigh(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[1], b[1]), row + dimensions);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector256<double> values, Unchecked<T> destination)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(0, values);
        }
        else
        {
            destination.Write(0, Sse.Min(Avx.ConvertToVector128Single(values), Vector128.Create(BelowOne)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector128<double> values, Unchecked<T> destination)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(0, values);
        }
        else
        {
            Vector128<float> narrow = Vector128.MinNative(Vector128.Narrow(values, values), Vector128.Create(BelowOne));
            destination.Write(0, narrow.AsUInt64().ToScalar());
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(double value, Unchecked<T> destination) =>
        destination[0] = typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value) : Unsafe.BitCast<float, T>(float.MinNative((float)value, BelowOne));
}
