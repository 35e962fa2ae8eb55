using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>The choice of vector width, and exact integer arithmetic in lanes.</summary>
internal static class Lanes
{
    /// <summary>The most doubles in any vector. Tables and scratch space are padded to it.</summary>
    public const int MaxDoubles = 8;

    public const int MaxWords = 2 * MaxDoubles;

    public const int MaxBytes = MaxWords * sizeof(uint);

    /// <summary>Adding this to a non-negative integer puts the integer into the low bits of the double.</summary>
    public const double TwoTo52 = 1L << 52;

    public const int CacheLine = 64;

    /// <summary>The entries of the largest table that bytes can index.</summary>
    public const int ByteValues = 256;

    public static bool Use512 => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static int Pad(int count) => (count + MaxDoubles - 1) & -MaxDoubles;

    public static int PadWords(int count) => (count + MaxWords - 1) & -MaxWords;

    /// <summary>The bytes b, 1, b, 1, which turn four digits into two numbers below b².</summary>
    public static uint PairWeights(uint radix) => (radix | (1 << 8)) * 0x00010001;

    /// <summary>The half-words b², 1, which join those two.</summary>
    public static uint HalfWeights(uint radix) => (radix * radix) | (1 << 16);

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

    /// <summary>Two vectors of whole numbers below 2^52, as words modulo 2^32.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TW ToWords<TW, TD>(TD lower, TD upper)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD> => TW.LowBits(lower + TD.Of(TwoTo52), upper + TD.Of(TwoTo52));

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
    private static int ToCacheLine<T>(Unchecked<T> memory) =>
        (int)((nuint)(-Address(memory) & (CacheLine - 1)) / (nuint)Unsafe.SizeOf<T>());

    [MethodImpl(AggressiveInlining)]
    private static unsafe nint Address<T>(Unchecked<T> memory) => (nint)Unsafe.AsPointer(ref memory.At(0, 0));
}
