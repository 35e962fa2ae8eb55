using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>The matrices and shifts of some consecutive Faure coordinates, laid out for one coordinate in each vector lane.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct FaureLanes
{
    /// <summary>The coordinates that lie side by side: the widest vector.</summary>
    internal const int Width = Lanes.MaxDoubles;

    /// <summary>The m × m entries row by row, each for <see cref="Width"/> coordinates.</summary>
    internal readonly Unchecked<double> Entries;

    /// <summary>Likewise the shift: see <see cref="ShiftAt"/> and <see cref="TailAt"/>.</summary>
    internal readonly Unchecked<double> Shifts;

    [MethodImpl(AggressiveInlining)]
    internal FaureLanes(Unchecked<double> entries, Unchecked<double> shifts)
    {
        Entries = entries;
        Shifts = shifts;
    }

    /// <summary>One digit of the first coordinate's shift.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Shift(int row) => double.ConvertToIntegerNative<long>(Shifts[ShiftAt(row)]);

    internal static int ShiftRows(int digits) => 2 * digits + 1;

    /// <summary>Where one digit of the shift lies.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static int ShiftAt(int row) => (2 * row + 1) * Width;

    /// <summary>Where the numerator of the shift's digits from a row on lies.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static int TailAt(int row) => 2 * row * Width;
}
