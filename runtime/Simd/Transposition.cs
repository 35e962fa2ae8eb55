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
    public static void ToPoints<T>(ref double tile, nint stride, int columns, int count, ref T points, nint dimensions)
    {
        int j = 0;
        if (Lanes.Use512 && count >= 8 && (columns == 8 || dimensions == 4))
        {
            EightPoints(ref tile, stride, columns, count, ref points, dimensions);
            return;
        }

        if (Avx.IsSupported && count >= 4)
        {
            for (; j + 4 <= columns; j += 4)
            {
                FourColumns(ref Unsafe.Add(ref tile, j * stride), stride, count, ref Unsafe.Add(ref points, j), dimensions);
            }
        }

        for (; j + 2 <= columns && count >= 2; j += 2)
        {
            TwoColumns(ref Unsafe.Add(ref tile, j * stride), stride, count, ref Unsafe.Add(ref points, j), dimensions);
        }

        for (; j < columns; j++)
        {
            for (nint i = 0; i < count; i++)
            {
                Put(Unsafe.Add(ref tile, j * stride + i), ref Unsafe.Add(ref points, i * dimensions + j));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Narrow(ref double source, int count, ref float destination)
    {
        nint i = 0;
        for (; Lanes.Use512 && i + 16 <= count; i += 16)
        {
            Vector512<float> narrow = Vector512.Narrow(Vector512.LoadUnsafe(ref source, (nuint)i), Vector512.LoadUnsafe(ref source, (nuint)i + 8));
            Vector512.MinNative(narrow, Vector512.Create(BelowOne)).StoreUnsafe(ref destination, (nuint)i);
        }

        for (; Avx.IsSupported && i + 4 <= count; i += 4)
        {
            Put(Vector256.LoadUnsafe(ref source, (nuint)i), ref Unsafe.Add(ref destination, i));
        }

        for (; i + 2 <= count; i += 2)
        {
            Put(Vector128.LoadUnsafe(ref source, (nuint)i), ref Unsafe.Add(ref destination, i));
        }

        if (i < count)
        {
            Put(Unsafe.Add(ref source, i), ref Unsafe.Add(ref destination, i));
        }
    }

    /// <summary>Eight columns, or four that are the whole point, so that every store is a full 512 bits.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void EightPoints<T>(ref double tile, nint stride, int columns, int count, ref T points, nint dimensions)
    {
        nint last = count - 8;
        for (nint next = 0; next < count; next += 8)
        {
            nint i = next < last ? next : last;
            ref T row = ref Unsafe.Add(ref points, i * dimensions);
            (Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) = PairsOfRows(ref Unsafe.Add(ref tile, i), stride);
            if (columns == 4)
            {
                Put(a, ref row);
                Put(b, ref Unsafe.Add(ref row, 8));
                Put(c, ref Unsafe.Add(ref row, 16));
                Put(d, ref Unsafe.Add(ref row, 24));
                continue;
            }

            (Vector512<double> e, Vector512<double> f, Vector512<double> g, Vector512<double> h) = PairsOfRows(ref Unsafe.Add(ref tile, i + 4 * stride), stride);
            PutTwoRows(a, e, ref row, dimensions);
            PutTwoRows(b, f, ref Unsafe.Add(ref row, 2 * dimensions), dimensions);
            PutTwoRows(c, g, ref Unsafe.Add(ref row, 4 * dimensions), dimensions);
            PutTwoRows(d, h, ref Unsafe.Add(ref row, 6 * dimensions), dimensions);
        }
    }

    /// <summary>Eight rows of four columns, two rows to a vector.</summary>
    [MethodImpl(AggressiveInlining)]
    private static (Vector512<double>, Vector512<double>, Vector512<double>, Vector512<double>) PairsOfRows(ref double source, nint stride)
    {
        (Vector512<double> early, Vector512<double> late) = Zip(Vector512.LoadUnsafe(ref source), Vector512.LoadUnsafe(ref source, (nuint)(2 * stride)));
        (Vector512<double> oddEarly, Vector512<double> oddLate) = Zip(Vector512.LoadUnsafe(ref source, (nuint)stride), Vector512.LoadUnsafe(ref source, (nuint)(3 * stride)));
        (Vector512<double> a, Vector512<double> b) = Zip(early, oddEarly);
        (Vector512<double> c, Vector512<double> d) = Zip(late, oddLate);
        return (a, b, c, d);
    }

    [MethodImpl(AggressiveInlining)]
    private static (Vector512<double>, Vector512<double>) Zip(Vector512<double> a, Vector512<double> b) =>
        (Avx512F.PermuteVar8x64x2(a, Vector512.Create(0L, 8, 1, 9, 2, 10, 3, 11), b), Avx512F.PermuteVar8x64x2(a, Vector512.Create(4L, 12, 5, 13, 6, 14, 7, 15), b));

    [MethodImpl(AggressiveInlining)]
    private static void PutTwoRows<T>(Vector512<double> left, Vector512<double> right, ref T row, nint dimensions)
    {
        Put(Avx512F.Shuffle4x128(left, right, 0x44), ref row);
        Put(Avx512F.Shuffle4x128(left, right, 0xEE), ref Unsafe.Add(ref row, dimensions));
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector512<double> values, ref T destination)
    {
        if (typeof(T) == typeof(double))
        {
            values.StoreUnsafe(ref Unsafe.As<T, double>(ref destination));
        }
        else
        {
            Avx.Min(Avx512F.ConvertToVector256Single(values), Vector256.Create(BelowOne)).StoreUnsafe(ref Unsafe.As<T, float>(ref destination));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void FourColumns<T>(ref double tile, nint stride, int count, ref T points, nint dimensions)
    {
        // The last step overlaps the one before it instead of leaving a scalar tail.
        nint last = count - 4;
        for (nint next = 0; next < count; next += 4)
        {
            nint i = next < last ? next : last;
            ref double source = ref Unsafe.Add(ref tile, i);
            Vector256<double> a = Vector256.LoadUnsafe(ref source);
            Vector256<double> b = Vector256.LoadUnsafe(ref source, (nuint)stride);
            Vector256<double> c = Vector256.LoadUnsafe(ref source, (nuint)(2 * stride));
            Vector256<double> d = Vector256.LoadUnsafe(ref source, (nuint)(3 * stride));
            (Vector256<double> evenAb, Vector256<double> oddAb) = (Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b));
            (Vector256<double> evenCd, Vector256<double> oddCd) = (Avx.UnpackLow(c, d), Avx.UnpackHigh(c, d));
            ref T row = ref Unsafe.Add(ref points, i * dimensions);
            Put(Avx.Permute2x128(evenAb, evenCd, 0x20), ref row);
            Put(Avx.Permute2x128(oddAb, oddCd, 0x20), ref Unsafe.Add(ref row, dimensions));
            Put(Avx.Permute2x128(evenAb, evenCd, 0x31), ref Unsafe.Add(ref row, 2 * dimensions));
            Put(Avx.Permute2x128(oddAb, oddCd, 0x31), ref Unsafe.Add(ref row, 3 * dimensions));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void TwoColumns<T>(ref double tile, nint stride, int count, ref T points, nint dimensions)
    {
        nint last = count - 2;
        for (nint next = 0; next < count; next += 2)
        {
            nint i = next < last ? next : last;
            Vector128<double> a = Vector128.LoadUnsafe(ref tile, (nuint)i);
            Vector128<double> b = Vector128.LoadUnsafe(ref tile, (nuint)(stride + i));
            ref T row = ref Unsafe.Add(ref points, i * dimensions);
            Put(Sse2.IsSupported ? Sse2.UnpackLow(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0]), ref row);
            Put(Sse2.IsSupported ? Sse2.UnpackHigh(a, b) : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[1], b[1]), ref Unsafe.Add(ref row, dimensions));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector256<double> values, ref T destination)
    {
        if (typeof(T) == typeof(double))
        {
            values.StoreUnsafe(ref Unsafe.As<T, double>(ref destination));
        }
        else
        {
            Sse.Min(Avx.ConvertToVector128Single(values), Vector128.Create(BelowOne)).StoreUnsafe(ref Unsafe.As<T, float>(ref destination));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(Vector128<double> values, ref T destination)
    {
        if (typeof(T) == typeof(double))
        {
            values.StoreUnsafe(ref Unsafe.As<T, double>(ref destination));
        }
        else
        {
            Vector128<float> narrow = Vector128.MinNative(Vector128.Narrow(values, values), Vector128.Create(BelowOne));
            Unsafe.WriteUnaligned(ref Unsafe.As<T, byte>(ref destination), narrow.AsUInt64().ToScalar());
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Put<T>(double value, ref T destination) =>
        destination = typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value) : Unsafe.BitCast<float, T>(float.MinNative((float)value, BelowOne));
}
