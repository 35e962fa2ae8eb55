namespace SpecializedQmc.Mathematics;

/// <summary>Generating matrices, cut or padded with zeros to the m rows that a coordinate has in their base.</summary>
/// <param name="Base">A prime b.</param>
/// <param name="ColumnCount">The number k of columns, at most m. The net has b^k points.</param>
/// <param name="Numerators">Matrix after matrix, each column as a number of m digits, of which row 0 is the highest.</param>
internal sealed record NetMatrices(int Base, int ColumnCount, long[] Numerators) : PointRule
{
    /// <summary>How many matrices a file says to interlace into one coordinate, if it says so.</summary>
    public int? Interlacing { get; init; }

    public int Count => Numerators.Length / ColumnCount;

    public long Points => Radix.Power(Base, ColumnCount);

    /// <summary>From square matrices of m rows.</summary>
    public static NetMatrices FromRows(int radix, int[][][] matrices)
    {
        int size = Radix.Precision(radix);
        return FromEntries(radix, matrices.Length, size, size, (j, row, column) => matrices[j][row][column]);
    }

    /// <summary>From the digit at each matrix, row and column.</summary>
    public static NetMatrices FromEntries(int radix, int count, int rows, int columns, Func<int, int, int, int> entry)
    {
        int digits = Radix.Precision(radix);
        int kept = Math.Min(columns, digits);
        long[] numerators = new long[count * kept];
        for (int i = 0; i < numerators.Length; i++)
        {
            for (int row = 0; row < digits; row++)
            {
                numerators[i] = numerators[i] * radix + (row < rows ? entry(i / kept, row, i % kept) : 0);
            }
        }

        return new(radix, kept, numerators);
    }

    public NetMatrices Take(int count) => this with { Numerators = [.. Numerators.Take(count * ColumnCount)] };

    /// <summary>0 past the last column, which no index reaches.</summary>
    public long Column(int matrix, int column) => column < ColumnCount ? Numerators[matrix * ColumnCount + column] : 0;

    /// <summary>Each matrix as m rows of m digits.</summary>
    public int[][][] ToRows()
    {
        int[] places = [.. Enumerable.Range(0, Radix.Precision(Base))];
        long[] weights = [.. places.Select(row => Radix.Power(Base, places.Length - 1 - row))];
        return [.. Enumerable.Range(0, Count).Select(j => weights.Select(weight => RowOf(j, weight)).ToArray())];

        int[] RowOf(int j, long weight) => [.. places.Select(column => (int)(Column(j, column) / weight % Base))];
    }

    /// <summary>By value, so that the generator can see that a file has not changed.</summary>
    public bool Equals(NetMatrices? other) => other is not null
        && (Base, ColumnCount, Interlacing) == (other.Base, other.ColumnCount, other.Interlacing)
        && Numerators.SequenceEqual(other.Numerators);

    public override int GetHashCode() => Numerators.Length;
}
