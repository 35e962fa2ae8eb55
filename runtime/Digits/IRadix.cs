using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The arithmetic of one base above 2. A generated struct has it as constants, and the runtime's loops are compiled for it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRadix
{
    /// <summary>The base b.</summary>
    int Base { get; }

    /// <summary>The number m of digits in a coordinate, which are the levels of a scramble.</summary>
    int Digits { get; }

    /// <summary>
    /// Writes the digits a_r of an index, lowest first, and returns their number. Leading zeros may be counted.
    /// With Halton permutations it writes (σ_r(a_r) − σ_r(0)) mod b, so that the zeros past the index still add nothing.
    /// </summary>
    int Expand(long index, Span<int> digits);
}
