using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The arithmetic of one base in pair counting, where a coordinate is a key: its leading digits in bit fields, from the
/// top of 64 bits. A generated struct has it as constants, and the runtime's loops are compiled for it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[CLSCompliant(false)]
public interface IDigitKey
{
    /// <summary>The base b.</summary>
    int Base { get; }

    /// <summary>The width of a digit's field, ⌈log₂ b⌉.</summary>
    int Bits { get; }

    /// <summary>The key of a number that has ⌊63 / <see cref="Bits"/>⌋ digits.</summary>
    ulong Pack(ulong number);
}
