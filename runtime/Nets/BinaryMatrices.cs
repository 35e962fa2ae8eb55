using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Nets;

/// <summary>The generating matrices of a digital sequence in base 2.</summary>
/// <param name="Columns">For a coordinate, the numerator that each bit of the index adds.</param>
/// <param name="Origin">The numerator of point 0 in every coordinate, which a Halton permutation can move.</param>
internal sealed record BinaryMatrices(Func<int, ulong[]> Columns, ulong Origin = 0)
{
    /// <summary>The van der Corput sequence, in which a digit's permutation either does nothing or flips it.</summary>
    public static BinaryMatrices Identity(DigitMap map)
    {
        ulong[] columns = [.. Enumerable.Range(0, Radix.BinaryDigits).Select(DigitWeight)];
        ulong origin = 0;
        for (int r = 0; r < columns.Length; r++)
        {
            origin += (ulong)map.Apply(r, 0) * columns[r];
        }

        return new(_ => columns, origin);
    }

    /// <summary>From matrices of zeros and ones, by coordinate and row.</summary>
    public static BinaryMatrices Of(int[][][] matrices)
    {
        ulong[][] columns = Array.ConvertAll(
            matrices, rows => Enumerable.Range(0, Radix.BinaryDigits).Select(c => ColumnOf(rows, c)).ToArray());
        return new(j => columns[j]);
    }

    /// <summary>The kernel for a randomization. Under a nested scramble the matrices must be upper triangular.</summary>
    public SequenceKernel CreateKernel<TShape>(TShape shape, Randomization randomization, int firstCoordinate = 0)
        where TShape : struct, IPointShape => randomization == Randomization.NestedScramble
        ? new NestedBinaryKernel(shape.Dimensions, this) { FirstCoordinate = firstCoordinate }
        : new BinaryKernel<TShape>(shape, this, randomization) { FirstCoordinate = firstCoordinate };

    private static ulong DigitWeight(int position) => 1UL << (Radix.BinaryDigits - 1 - position);

    private static ulong ColumnOf(int[][] rows, int column)
    {
        ulong numerator = 0;
        for (int r = 0; r < rows.Length; r++)
        {
            numerator += (ulong)rows[r][column] * DigitWeight(r);
        }

        return numerator;
    }
}
