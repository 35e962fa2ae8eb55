using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The lookup tables of the Halton coordinates in small bases. An index is read in groups of as many digits as make a number
/// of at most 640, and each group has a table that reverses and permutes them.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct DigitGroups
{
    private readonly Unchecked<short> _entries;
    private readonly Unchecked<long> _origins;

    [MethodImpl(AggressiveInlining)]
    internal DigitGroups(Unchecked<short> entries, Unchecked<long> origins)
    {
        _entries = entries;
        _origins = origins;
    }

    /// <summary>The numerator of index 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Origin(int dimension) => _origins[dimension];

    /// <summary>A group's reversed, permuted digits less those of 0, so that the zeros past an index add nothing.</summary>
    /// <param name="table">Where the group's table starts.</param>
    /// <param name="digits">The group's digits of the index, as a number.</param>
    /// <remarks>The constant is added last, so that it becomes part of the load instruction.</remarks>
    [MethodImpl(AggressiveInlining)]
    public long Lookup(int table, long digits) => (_entries + (nint)digits)[table];
}
