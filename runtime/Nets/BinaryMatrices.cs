using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Nets;

/// <summary>The generating matrices of a digital sequence in base 2.</summary>
/// <param name="Columns">For a coordinate before any interlacing, the numerator that each bit of the index adds.</param>
/// <param name="Origin">The numerator of point 0 in every coordinate, which a Halton permutation can move.</param>
internal sealed record BinaryMatrices(Func<int, ulong[]> Columns, ulong Origin = 0)
{
    /// <summary>How many of the coordinates, which are then called components, are interlaced into one.</summary>
    public int Interlacing { get; init; } = 1;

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

    /// <summary>The kernel for a randomization.</summary>
    public SequenceKernel CreateKernel<TShape>(TShape shape, Randomization randomization, int firstCoordinate = 0)
        where TShape : struct, IPointShape
    {
        // The other randomizations are linear, as interlacing is, so BinaryKernel folds both into its matrices.
        if (randomization != Randomization.NestedScramble)
        {
            return new BinaryKernel<TShape>(shape, this, randomization) { FirstCoordinate = firstCoordinate };
        }

        var components = new NestedBinaryKernel(shape.Dimensions * Interlacing, this) { FirstCoordinate = firstCoordinate };
        return Interlacing == 1 ? components : new InterlacedKernel(components, Interlacing);
    }

    /// <summary>One coordinate's numerator, from a function that gives that of a component.</summary>
    public ulong InterlaceNumerator(int coordinate, Func<int, ulong> ofComponent)
    {
        ulong numerator = 0;
        for (int r = 0; r < Interlacing; r++)
        {
            numerator |= Interlacer.OfOrder(Interlacing).Spread(ofComponent(coordinate * Interlacing + r), r);
        }

        return numerator;
    }

    /// <summary>One coordinate's columns, from a function that gives those of a component.</summary>
    public ulong[] InterlaceColumns(int coordinate, Func<int, ulong[]> ofComponent)
    {
        if (Interlacing == 1)
        {
            return ofComponent(coordinate);
        }

        int first = coordinate * Interlacing;
        ulong[][] components = [.. Enumerable.Range(first, Interlacing).Select(ofComponent)];
        return [.. Enumerable.Range(0, Radix.BinaryDigits).Select(Column)];

        ulong Column(int c) => InterlaceNumerator(coordinate, component => components[component - first][c]);
    }

    /// <summary>The first columns of the interlaced matrices.</summary>
    public NetMatrices ToRule(int dimensions, int columns)
    {
        IEnumerable<ulong> numerators = Enumerable.Range(0, dimensions).SelectMany(j => InterlaceColumns(j, Columns)[..columns]);
        return new(2, columns, [.. numerators.Select(numerator => (long)numerator)]);
    }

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
