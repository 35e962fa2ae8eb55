namespace SpecializedQmc.Mathematics;

/// <summary>Square matrices modulo a prime, as rows.</summary>
internal static class PascalMatrix
{
    /// <summary>P^j, whose entry (r, c) is C(c, r)·j^(c−r).</summary>
    public static int[][] Power(int radix, int size, int exponent)
    {
        int[][] matrix = Zero(size);
        matrix[0][0] = 1;
        for (int c = 1; c < size; c++)
        {
            for (int r = 0; r <= c; r++)
            {
                long above = r == 0 ? 0 : matrix[r - 1][c - 1];
                matrix[r][c] = (int)((above + (long)exponent * matrix[r][c - 1]) % radix);
            }
        }

        return matrix;
    }

    public static int[][] Multiply(int radix, Func<int, int, int> left, int[][] right)
    {
        int[][] product = Zero(right.Length);
        for (int r = 0; r < right.Length; r++)
        {
            for (int k = 0; k < right.Length; k++)
            {
                long factor = left(r, k);
                for (int c = 0; factor != 0 && c < right.Length; c++)
                {
                    product[r][c] = (int)((product[r][c] + factor * right[k][c]) % radix);
                }
            }
        }

        return product;
    }

    /// <summary>The Gray code is linear in the digits, so it becomes part of the matrix and costs nothing later.</summary>
    public static void ComposeWithGrayCode(int radix, int[][] matrix)
    {
        foreach (int[] row in matrix)
        {
            for (int c = row.Length - 1; c > 0; c--)
            {
                row[c] = (row[c] - row[c - 1] + radix) % radix;
            }
        }
    }

    public static int[][] Identity(int size)
    {
        int[][] matrix = Zero(size);
        for (int r = 0; r < size; r++)
        {
            matrix[r][r] = 1;
        }

        return matrix;
    }

    /// <summary>What each of the lowest digits of an index adds to the output digits.</summary>
    public static int[][] FirstColumns(int[][] matrix, int count)
    {
        int[][] columns = new int[count][];
        for (int c = 0; c < count; c++)
        {
            columns[c] = new int[matrix.Length];
            for (int r = 0; r < matrix.Length; r++)
            {
                columns[c][r] = matrix[r][c];
            }
        }

        return columns;
    }

    /// <summary>Whether a short index can give non-zero digits past its own length.</summary>
    public static bool HasEntriesBelowDiagonal(int[][] matrix)
    {
        for (int r = 1; r < matrix.Length; r++)
        {
            for (int c = 0; c < r; c++)
            {
                if (matrix[r][c] != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static int[][] Zero(int size) => [.. Enumerable.Range(0, size).Select(_ => new int[size])];
}
