using System.Buffers;
using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Φ⁻¹ of every coordinate of a vector of points. One pass gathers the few values in the tails, and is faster
/// than a call for each coordinate.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct LaneNormals<TVector>
    where TVector : struct
{
    private readonly double[] _rented;

    /// <summary>Rents room, which generated code returns once.</summary>
    /// <param name="point">Coordinates in [0,1].</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public LaneNormals(ReadOnlySpan<TVector> point)
    {
        ReadOnlySpan<double> uniforms = MemoryMarshal.Cast<TVector, double>(point);
        _rented = ArrayPool<double>.Shared.Rent(uniforms.Length + Lanes.MaxDoubles);
        Span<double> normals = Lanes.Align<double>(_rented)[..uniforms.Length];
        Normal.InvertProbabilities(uniforms, normals);
        Values = MemoryMarshal.Cast<double, TVector>(normals);
    }

    /// <summary>The normal of each coordinate.</summary>
    public ReadOnlySpan<TVector> Values { get; }

    /// <summary>Returns the room.</summary>
    public void Dispose() => ArrayPool<double>.Shared.Return(_rented);
}
