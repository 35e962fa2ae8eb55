using System.ComponentModel;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The products y = (M_j·a + e_j) mod b of a Faure sequence that is plain or shifted, as numerators. A generated struct
/// has them unrolled, without the entries that are 0.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPascalProduct
{
    /// <summary>One coordinate of one point.</summary>
    long Numerator(long index, int dimension, FaureLanes lanes);

    /// <summary>As many coordinates as <typeparamref name="T"/> has lanes, from the digits that <see cref="IRadix.Expand"/> gave.</summary>
    T Numerators<T, TMath>(ReadOnlySpan<int> digits, FaureLanes lanes)
        where T : struct
        where TMath : struct, IDigitLanes<T>;
}

/// <summary>Arithmetic on whole numbers in the lanes of a vector <typeparamref name="T"/>. The runtime chooses the width.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDigitLanes<T>
    where T : struct
{
    /// <summary>The same digit in every lane.</summary>
    static abstract T Repeat(int digit);

    /// <summary>Digit <paramref name="row"/> of each lane's shift.</summary>
    static abstract T Shift(in FaureLanes lanes, int row);

    /// <summary>sum + digit · the entry of each lane's matrix. Entry row·m + column is M[row, column].</summary>
    static abstract T AddProduct(T sum, T digit, in FaureLanes lanes, int entry);

    /// <summary>numerator·b + sum mod b, given b and 1/b.</summary>
    static abstract T AppendDigit(T numerator, T sum, double radix, double reciprocal);

    /// <summary>
    /// Appends the digits from <paramref name="row"/> on, which are the shift's own; <paramref name="range"/> is b to their number.
    /// </summary>
    static abstract T AppendShift(T numerator, double range, in FaureLanes lanes, int row);
}
