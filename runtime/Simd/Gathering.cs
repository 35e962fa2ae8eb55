using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Reads one entry of a table into each 64-bit lane. An entry of 32 bits fills both halves of its lane.</summary>
internal static class Gathering
{
    /// <summary>Multiplying 32 bits by this repeats them in the upper half.</summary>
    public const ulong BothHalves = 0x1_0000_0001;

    /// <summary>The longest table, in vectors, that is faster to permute than to load from.</summary>
    public const int MostPermutedVectors = 8;

    /// <summary>From a short table, by permuting two vectors of it at a time. Both halves of a lane hold its place.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector512<uint> FromShort<T>(ReadOnlySpan<T> table, Vector512<uint> places)
        where T : struct
    {
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<T, uint>(table);
        fixed (uint* start = &words.Unchecked().At(0, words.Length))
        {
            Vector512<uint> found = FromTwoVectors<T>((nint)start, words.Length, places);
            for (int first = 2 * Lanes.MaxWords; first < words.Length; first += 2 * Lanes.MaxWords)
            {
                uint firstPlace = (uint)(first * sizeof(uint) / Unsafe.SizeOf<T>());
                Vector512<uint> isReached = Vector512.GreaterThanOrEqual(places, Vector512.Create(firstPlace));
                Vector512<uint> fromThese = FromTwoVectors<T>((nint)(start + first), words.Length - first, places);
                found = Vector512.ConditionalSelect(isReached, fromThese, found);
            }

            return found;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> From<T>(Unchecked<T> table, Vector512<long> places)
        where T : struct => Join(Four(table, places.GetLower()), Four(table, places.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> From<T>(Unchecked<T> table, Vector<long> places)
        where T : struct => Vector<double>.Count switch
        {
            2 => Two(table, places.AsVector128()).AsVector(),
            4 => Four(table, places.AsVector256()).AsVector(),
            _ => From(table, places.AsVector512()).AsVector(),
        };

    /// <summary>For Vector512.Create(lower, upper), the JIT would first load an undefined vector from the stack.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> Join(Vector256<double> lower, Vector256<double> upper) => lower.ToVector512Unsafe().WithUpper(upper);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Join(Vector128<double> lower, Vector128<double> upper) => lower.ToVector256Unsafe().WithUpper(upper);

    /// <summary>The loads are masked, and touch nothing past the table's end. The permutation reads the low bits of a place only.</summary>
    [MethodImpl(AggressiveInlining)]
    private static unsafe Vector512<uint> FromTwoVectors<T>(nint address, int wordsLeft, Vector512<uint> places)
    {
        Vector512<int> left = Vector512.Create(wordsLeft);
        Vector512<int> upperWords = Vector512.CreateSequence(Lanes.MaxWords, 1);
        Vector512<int> lower = Avx512F.MaskLoad((int*)address, Vector512.LessThan(Vector512<int>.Indices, left), default);
        Vector512<int> upper = Avx512F.MaskLoad((int*)address + Lanes.MaxWords, Vector512.LessThan(upperWords, left), default);
        return Unsafe.SizeOf<T>() == sizeof(uint)
            ? Avx512F.PermuteVar16x32x2(lower, places.AsInt32(), upper).AsUInt32()
            : Avx512F.PermuteVar8x64x2(lower.AsInt64(), places.AsInt64(), upper.AsInt64()).AsUInt32();
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Four<T>(Unchecked<T> table, Vector256<long> places)
        where T : struct => Join(Two(table, places.GetLower()), Two(table, places.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> Two<T>(Unchecked<T> table, Vector128<long> places)
        where T : struct
    {
        nint first = (nint)places.ToScalar();
        nint second = (nint)places.GetElement(1);
        return Unsafe.SizeOf<T>() == sizeof(double)
            ? Vector128.Create(table.Read<double>(first), table.Read<double>(second))
            : Vector128.Create(table.Read<uint>(first) * BothHalves, table.Read<uint>(second) * BothHalves).AsDouble();
    }
}
