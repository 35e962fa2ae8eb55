using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Lattices;

/// <summary>Marks a <see cref="RuntimeLattice{TFold}"/> with the tent transform.</summary>
internal readonly struct Folded;

/// <summary>Marks one without it.</summary>
internal readonly struct Unfolded;

/// <summary>
/// The generic path's <see cref="ILatticeShape"/>. The tent is part of its type, which keeps a test out of the inner loops.
/// </summary>
internal readonly record struct RuntimeLattice<TFold>(int Dimensions, long Points, bool IsExtensible) : ILatticeShape
    where TFold : struct
{
    public bool IsTent => typeof(TFold) == typeof(Folded);

    [MethodImpl(AggressiveInlining)]
    public long Remainder(long product) => IsExtensible ? product & (Points - 1) : product % Points;
}
