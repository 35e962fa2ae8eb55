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
