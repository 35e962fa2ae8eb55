using System.ComponentModel;
using System.Numerics;

namespace SpecializedQmc.CompilerServices;

/// <summary>Steps through the lanes that a mask has set, from the lowest.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ActiveLanes
{
    private uint _left;

    [MethodImpl(AggressiveInlining)]
    internal ActiveLanes(uint bits) => _left = bits;

    /// <summary>The number of the lane.</summary>
    public int Current { get; private set; }

    /// <summary>For <c>foreach</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ActiveLanes GetEnumerator() => this;

    /// <summary>Moves to the next lane, or returns false after the last.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        uint left = _left;
        Current = BitOperations.TrailingZeroCount(left);
        _left = left & (left - 1);
        return left != 0;
    }
}
