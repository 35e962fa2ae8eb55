namespace SpecializedQmc.Transforms;

/// <summary>
/// The Cholesky factor of a positive semi-definite matrix, found on the scale of correlations so that units do not matter.
/// </summary>
internal static class Cholesky
{
    /// <summary>The most that may be left of a correlation when no pivot remains.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>Columns keep their order unless a pivot is this many times below the largest, so a singular matrix stays stable.</summary>
    private const double PivotRatio = 100;

    /// <summary>The columns of the factor of a matrix whose lower triangle is given, or null and a row that is at fault.</summary>
    public static double[][]? TryFactor(double[] matrix, int size, out int badRow)
    {
        IEnumerable<int> rows = Enumerable.Range(0, size);
        double[] deviations = [.. rows.Select(r => Math.Sqrt(Math.Abs(matrix[r * size + r])))];
        double[][] rest = Correlations(matrix, deviations);
        double[][] columns = [.. rows.Select(_ => new double[size])];
        foreach (double[] column in columns)
        {
            // What is left of a variance only falls, so a negative one settles the matter.
            double largest = rows.Max(r => rest[r][r]);
            if (largest <= Tolerance / PivotRatio || rows.Any(r => !(rest[r][r] >= -Tolerance)))
            {
                break;
            }

            int pivot = rows.First(r => rest[r][r] >= largest / PivotRatio);
            double root = Math.Sqrt(rest[pivot][pivot]);
            double[] unit = Array.ConvertAll(rest[pivot], entry => entry / root);
            for (int r = 0; r < size; r++)
            {
                column[r] = unit[r] * deviations[r];
                Subtract(rest[r], unit[r], unit);
                rest[r][pivot] = 0;
            }

            Array.Clear(rest[pivot]);
        }

        int negative = rows.FirstOrDefault(r => !(rest[r][r] >= -Tolerance), -1);
        badRow = negative >= 0 ? negative : Array.FindIndex(rest, row => !row.All(entry => Math.Abs(entry) <= Tolerance));
        return badRow < 0 ? columns : null;
    }

    /// <summary>row −= factor · unit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Subtract(double[] row, double factor, double[] unit)
    {
        if (factor == 0)
        {
            return;
        }

        for (int c = 0; c < row.Length; c += Doubles.Count)
        {
            (Doubles.Load(row, c) - Doubles.Of(factor) * Doubles.Load(unit, c)).Store(row, c);
        }
    }

    /// <summary>Rows are padded to whole vectors.</summary>
    private static double[][] Correlations(double[] matrix, double[] deviations)
    {
        int size = deviations.Length;
        double[][] correlations = [.. deviations.Select(_ => new double[Lanes.Pad(size)])];
        for (int r = 0; r < size; r++)
        {
            for (int c = 0; c <= r; c++)
            {
                double entry = matrix[r * size + c];
                correlations[r][c] = entry == 0 ? 0 : entry / deviations[r] / deviations[c];
                correlations[c][r] = correlations[r][c];
            }
        }

        return correlations;
    }
}
