using System.Numerics;
using System.Runtime.Intrinsics;

namespace SpecializedQmc.CompilerServices;

// A span of vectors holds a span for each point: lane i of element j is element j of point i.
public static partial class Lifted
{
    /// <summary>span[index] for the point in each active lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<T> Read<T>(ReadOnlySpan<Vector512<T>> span, Vector512<int> index, Vector512<double> active)
    {
        Vector512<int> inside = CheckIndex(index, Vector512.Create(span.Length), active) & active.AsInt32();
        Vector512<long> places = ((inside.AsInt64() >>> HalfLane) << int.Log2(Vector512<long>.Count)) + Vector512<long>.Indices;
        return Gathering.From<double>(MemoryMarshal.Cast<Vector512<T>, double>(span), places).As<double, T>();
    }

    /// <summary>span[index] for the point in each active lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<T> Read<T>(ReadOnlySpan<Vector<T>> span, Vector<int> index, Vector<double> active)
    {
        Vector<int> inside = CheckIndex(index, Vector.Create(span.Length), active) & Vector.AsVectorInt32(active);
        Vector<long> places = ((Vector.AsVectorInt64(inside) >>> HalfLane) << int.Log2(Vector<long>.Count)) + Vector<long>.Indices;
        return Gathering.From<double>(MemoryMarshal.Cast<Vector<T>, double>(span), places).As<double, T>();
    }

    /// <summary>span[index] = value for the point in each active lane.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Write<TVector, TInts, TMask>(Span<TVector> span, TInts index, TVector value, TMask active)
        where TVector : struct
        where TInts : struct
        where TMask : struct
    {
        ReadOnlySpan<long> indices = MemoryMarshal.Cast<TInts, long>(new ReadOnlySpan<TInts>(in index));
        ReadOnlySpan<long> values = MemoryMarshal.Cast<TVector, long>(new ReadOnlySpan<TVector>(in value));
        foreach (int lane in Active(active))
        {
            SetLane(ref span[(int)indices[lane]], lane, values[lane]);
        }
    }

    /// <summary>Returns the index, once it is below the length in every active lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector512<int> CheckIndex(Vector512<int> index, Vector512<int> length, Vector512<double> active)
    {
        if (Any(active & Vector512.GreaterThanOrEqual(index.AsUInt32(), length.AsUInt32()).AsDouble()))
        {
            ThrowOutOfRange();
        }

        return index;
    }

    /// <summary>Returns the index, once it is below the length in every active lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> CheckIndex(Vector<int> index, Vector<int> length, Vector<double> active)
    {
        if (Any(active & Vector.AsVectorDouble(Vector.GreaterThanOrEqual(Vector.AsVectorUInt32(index), Vector.AsVectorUInt32(length)))))
        {
            ThrowOutOfRange();
        }

        return index;
    }
}
