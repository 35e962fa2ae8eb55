using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The size and kind of a lattice. A generated struct has them as constants, and the runtime's loops are compiled for it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILatticeShape : IPointShape
{
    /// <summary>The number n of points.</summary>
    long Points { get; }

    /// <summary>Whether the points come in radical-inverse order.</summary>
    bool IsExtensible { get; }

    /// <summary>Whether the tent transform is applied.</summary>
    bool IsTent { get; }

    /// <summary>A number that is not negative, modulo n.</summary>
    long Remainder(long product);
}
