using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace SpecializedQmc.CompilerServices;

/// <summary>A value for each lane, of a type that no vector holds.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct PerLane<T>
{
    private Values _values;

    /// <summary>The same value in every lane.</summary>
    public PerLane(T value) => ((Span<T>)_values).Fill(value);

    /// <summary>The value of one lane.</summary>
    [UnscopedRef]
    public ref T this[int lane] => ref _values[lane];

    /// <summary>A copy whose lanes in a mask have the values of another.</summary>
    public readonly PerLane<T> With(ActiveLanes lanes, PerLane<T> other)
    {
        PerLane<T> result = this;
        foreach (int lane in lanes)
        {
            result[lane] = other[lane];
        }

        return result;
    }

    [InlineArray(Lanes.MaxDoubles)]
    private struct Values
    {
        private T _first;
    }
}
