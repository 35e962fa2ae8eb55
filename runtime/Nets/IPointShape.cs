using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The size of a point. A generated struct has it as a constant, which lets the runtime's loop keep a whole point in registers.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPointShape
{
    /// <summary>The number of coordinates.</summary>
    int Dimensions { get; }
}

/// <summary>The generic path's <see cref="IPointShape"/>.</summary>
internal readonly record struct RuntimeShape(int Dimensions) : IPointShape;
