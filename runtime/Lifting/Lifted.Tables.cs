using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace SpecializedQmc.CompilerServices;

// Reads at an index that differs between lanes. A lane that is not active reads entry 0, which exists if an active lane's does.
public static partial class Lifted
{
    /// <summary>table[index] in each active lane, for a table of doubles, longs, floats or ints.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Gather<T>(ReadOnlySpan<T> table, Vector512<int> index, Vector512<double> active)
        where T : struct
    {
        Vector512<uint> places = index.AsUInt32() & active.AsUInt32();
        if (Vector512.GreaterThanOrEqualAny(places, Vector512.Create((uint)table.Length)))
        {
            ThrowOutOfRange();
        }

        // A lane that is not active may pick any entry of a short table, which keeps the mask out of the chain of dependent steps.
        return table.Length <= Gathering.MostPermutedVectors * Vector512<T>.Count
            ? Gathering.FromShort(table, index.AsUInt32()).As<uint, T>()
            : Gathering.From<T>(table, places.AsInt64() >>> HalfLane).As<double, T>();
    }

    /// <summary>table[index] in each active lane, for a table of doubles, longs, floats or ints.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<T> Gather<T>(ReadOnlySpan<T> table, Vector<int> index, Vector<double> active)
        where T : struct
    {
        Vector<uint> places = Vector.AsVectorUInt32(index) & Vector.AsVectorUInt32(active);
        if (Vector.GreaterThanOrEqualAny(places, Vector.Create((uint)table.Length)))
        {
            ThrowOutOfRange();
        }

        return Gathering.From<T>(table, Vector.AsVectorInt64(places) >>> HalfLane).As<double, T>();
    }

    [DoesNotReturn]
    [SuppressMessage("Usage", "CA2201", Justification = "It is what the scalar method throws.")]
    internal static void ThrowOutOfRange() => throw new IndexOutOfRangeException();
}
