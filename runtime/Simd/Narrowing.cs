using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Stores doubles into a buffer whose elements are doubles or floats.</summary>
internal static class Narrowing
{
    /// <summary>The float just below 1. Doubles within 2^-25 of 1 would otherwise round up to it.</summary>
    private const float BelowOne = 1f - 1f / (1 << 24);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Copy<T>(Unchecked<double> source, int count, Unchecked<T> destination)
    {
        nint i = 0;
        if (Lanes.Use512 && typeof(T) == typeof(float))
        {
            for (; i + 16 <= count; i += 16)
            {
                Vector512<float> narrow = Vector512.Narrow(source.Read<Vector512<double>>(i), source.Read<Vector512<double>>(i + 8));
                destination.Write(i, Vector512.MinNative(narrow, Vector512.Create(BelowOne)));
            }
        }

        if (Avx.IsSupported)
        {
            for (; i + 4 <= count; i += 4)
            {
                Put(source.Read<Vector256<double>>(i), destination, i);
            }
        }

        for (; i + 2 <= count; i += 2)
        {
            Put(source.Read<Vector128<double>>(i), destination, i);
        }

        if (i < count)
        {
            Put(source[i], destination, i);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Put<T>(Vector512<double> values, Unchecked<T> destination, nint at)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(at, values);
        }
        else
        {
            destination.Write(at, Avx.Min(Avx512F.ConvertToVector256Single(values), Vector256.Create(BelowOne)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Put<T>(Vector256<double> values, Unchecked<T> destination, nint at)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(at, values);
        }
        else
        {
            destination.Write(at, Sse.Min(Avx.ConvertToVector128Single(values), Vector128.Create(BelowOne)));
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Put<T>(Vector128<double> values, Unchecked<T> destination, nint at)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(at, values);
        }
        else
        {
            Vector128<float> narrow = Vector128.MinNative(Vector128.Narrow(values, values), Vector128.Create(BelowOne));
            destination.Write(at, narrow.AsUInt64().ToScalar());
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Put<T>(double value, Unchecked<T> destination, nint at)
    {
        if (typeof(T) == typeof(double))
        {
            destination.Write(at, value);
        }
        else
        {
            destination.Write(at, float.MinNative((float)value, BelowOne));
        }
    }
}
