using System.Buffers;
using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>One lane of a span of vectors as an ordinary span, for code that runs lane by lane.</summary>
/// <typeparam name="T">The type of an element in the scalar method.</typeparam>
/// <typeparam name="TVector">Its vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct LaneBuffer<T, TVector>
    where T : struct
    where TVector : struct
{
    private readonly ReadOnlySpan<ulong> _lanes;
    private readonly T[] _rented;
    private readonly Span<T> _copy;

    /// <summary>Rents room for one lane. Generated code never copies this struct, and disposes of it once.</summary>
    public LaneBuffer(ReadOnlySpan<TVector> vectors)
    {
        _lanes = MemoryMarshal.Cast<TVector, ulong>(vectors);
        _rented = ArrayPool<T>.Shared.Rent(vectors.Length);
        _copy = _rented.AsSpan(0, vectors.Length);
    }

    private static int Width => Unsafe.SizeOf<TVector>() / sizeof(ulong);

    /// <summary>Copies a lane out. The span is valid until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Span<T> Read(int lane)
    {
        for (int i = 0; i < _copy.Length; i++)
        {
            _copy[i] = Lifted.FromLaneBits<T>(_lanes[i * Width + lane]);
        }

        return _copy;
    }

    /// <summary>Writes the copy back to its lane of the vectors.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Write(Span<TVector> vectors, int lane)
    {
        for (int i = 0; i < _copy.Length; i++)
        {
            Lifted.SetLane(ref vectors[i], lane, _copy[i]);
        }
    }

    /// <summary>Returns the room.</summary>
    public void Dispose() => ArrayPool<T>.Shared.Return(_rented);
}
