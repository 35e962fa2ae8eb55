using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SpecializedQmc.Simd;

/// <summary>Reads one entry of a table into each 64-bit lane. An entry of 32 bits fills both halves of its lane.</summary>
internal static class Gathering
{
    /// <summary>Multiplying 32 bits by this repeats them in the upper half.</summary>
    public const ulong BothHalves = 0x1_0000_0001;

    /// <summary>The longest table, in 32-bit words, that is faster to permute than to load from.</summary>
    public const int MostPermutedWords = 8 * Lanes.MaxWords;

    /// <summary>From a short table, by permuting two vectors of it at a time. Both halves of a lane hold its place.</summary>
    [MethodImpl(AggressiveInlining)]
    public static unsafe Vector512<uint> FromShort<T>(ReadOnlySpan<T> table, Vector512<uint> places)
        where T : struct
    {
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<T, uint>(table);
        Vector512<uint> wanted = Unsafe.SizeOf<T>() == sizeof(uint) ? places : places + places + (Vector512<uint>.Indices & Vector512<uint>.One);
        Vector512<uint> length = Vector512.Create((uint)words.Length);
        Vector512<uint> found = default;
        fixed (uint* start = &words.Unchecked().At(0, words.Length))
        {
            // A masked load touches nothing past the table's end.
            for (uint first = 0; first < words.Length; first += 2 * Lanes.MaxWords)
            {
                Vector512<uint> lowerPlaces = Vector512.Create(first) + Vector512<uint>.Indices;
                Vector512<uint> upperPlaces = lowerPlaces + Vector512.Create((uint)Lanes.MaxWords);
                Vector512<uint> lower = Avx512F.MaskLoad(start + first, Vector512.LessThan(lowerPlaces, length), default);
                Vector512<uint> upper = Avx512F.MaskLoad(start + first + Lanes.MaxWords, Vector512.LessThan(upperPlaces, length), default);
                Vector512<uint> isReached = Vector512.GreaterThanOrEqual(wanted, Vector512.Create(first));
                found = Vector512.ConditionalSelect(isReached, Avx512F.PermuteVar16x32x2(lower, wanted, upper), found);
            }
        }

        return found;
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector512<double> From<T>(Unchecked<T> table, Vector512<long> places)
        where T : struct => Vector512.Create(Four(table, places.GetLower()), Four(table, places.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Vector<double> From<T>(Unchecked<T> table, Vector<long> places)
        where T : struct => Vector<double>.Count switch
        {
            2 => Two(table, places.AsVector128()).AsVector(),
            4 => Four(table, places.AsVector256()).AsVector(),
            _ => From(table, places.AsVector512()).AsVector(),
        };

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> Four<T>(Unchecked<T> table, Vector256<long> places)
        where T : struct => Vector256.Create(Two(table, places.GetLower()), Two(table, places.GetUpper()));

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
