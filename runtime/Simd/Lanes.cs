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

    /// <summary>The part of stack or pinned memory from its first cache line on. A vector that straddles two costs twice as much.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Span<T> Align<T>(Span<T> memory) => memory[ToCacheLine<T>(memory)..];

    public static Memory<double> AllocateAligned(int length)
    {
        double[] array = GC.AllocateArray<double>(length + MaxDoubles, pinned: true);
        return array.AsMemory(ToCacheLine<double>(array), length);
    }

    /// <summary>How many doubles memory starts past a cache line. Only a hint, since the collector may move it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static nint PastCacheLine(Unchecked<double> memory) => (Address(memory) & (CacheLine - 1)) >> 3;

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
    public static void StorePair<T>(T lower, T upper, Unchecked<double> destination, nint offset, nint count)
        where T : struct, IDoubles<T>
    {
        if (count >= 2 * T.Count)
        {
            lower.Store(destination, offset);
            upper.Store(destination, offset + T.Count);
        }
        else
        {
            lower.StoreFirst(destination, offset, (int)count);
            if (count > T.Count)
            {
                upper.StoreFirst(destination, offset + T.Count, (int)count - T.Count);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this T[] array) => array;

    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this Span<T> span) => span;

    [MethodImpl(AggressiveInlining)]
    public static Unchecked<T> Unchecked<T>(this ReadOnlySpan<T> span) => span;

    [MethodImpl(AggressiveInlining)]
    private static int ToCacheLine<T>(Unchecked<T> memory) => (int)((nuint)(-Address(memory) & (CacheLine - 1)) / (nuint)Unsafe.SizeOf<T>());

    [MethodImpl(AggressiveInlining)]
    private static unsafe nint Address<T>(Unchecked<T> memory) => (nint)Unsafe.AsPointer(ref memory.At(0, 0));
}
