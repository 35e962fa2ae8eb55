using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>The choice of vector width, and exact integer arithmetic in lanes.</summary>
internal static class Lanes
{
    /// <summary>The most doubles in any vector. Tables and scratch space are padded to it.</summary>
    public const int MaxDoubles = 8;

    public const int MaxWords = 2 * MaxDoubles;

    /// <summary>Adding this to a non-negative integer puts the integer into the low bits of the double.</summary>
    public const double TwoTo52 = 1L << 52;

    public const int CacheLine = 64;

    public static bool Use512 => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static int Pad(int count) => (count + MaxDoubles - 1) & -MaxDoubles;

    /// <summary>The next start of a cache line. A vector that straddles two costs twice as much to load or store.</summary>
    public static unsafe void* Align(void* address) => (void*)(((nint)address + CacheLine - 1) & -CacheLine);

    public static unsafe Memory<double> AllocateAligned(int length)
    {
        double[] array = GC.AllocateArray<double>(length + MaxDoubles, pinned: true);
        double* first = (double*)Unsafe.AsPointer(ref array[0]);
        return array.AsMemory((int)((double*)Align(first) - first), length);
    }

    /// <summary>How many doubles a place lies past the start of a cache line. Only a hint, since the collector may move it.</summary>
    public static unsafe nint PastCacheLine(ref double place) => ((nint)Unsafe.AsPointer(ref place) & (CacheLine - 1)) >> 3;

    /// <summary>An integer below 2^50, modulo b. The half keeps the rounded quotient away from every whole number.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Modulo<T>(T value, T negatedRadix, T reciprocal)
        where T : struct, IDoubles<T> =>
        T.ExactMultiplyAdd(T.Floor((value + T.Of(0.5)) * reciprocal), negatedRadix, value);

    /// <summary>a mod n for a below 2n.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Wrap<T>(T a, T n)
        where T : struct, IWords<T> => T.Min(a, a - n);

    /// <summary>Stores as much of two vectors as fits in <paramref name="count"/> elements.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void StorePair<T>(T lower, T upper, ref double destination, nint offset, nint count)
        where T : struct, IDoubles<T>
    {
        if (count >= 2 * T.Count)
        {
            lower.Store(ref destination, offset);
            upper.Store(ref destination, offset + T.Count);
        }
        else
        {
            lower.StoreFirst(ref destination, offset, (int)count);
            upper.StoreFirst(ref destination, offset + T.Count, (int)count - T.Count);
        }
    }

    public static ref T First<T>(T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    public static ref T First<T>(Span<T> span) => ref MemoryMarshal.GetReference(span);

    public static ref T First<T>(ReadOnlySpan<T> span) => ref MemoryMarshal.GetReference(span);
}
