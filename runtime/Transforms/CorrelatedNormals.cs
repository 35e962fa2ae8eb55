using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>Turns independent standard normals into normals with a given covariance, through its Cholesky factor.</summary>
public sealed class CorrelatedNormals : PointTransform
{
    private const int MaxDimensions = 2048;

    /// <summary>Differences this small, on the scale of correlations, are taken for rounding.</summary>
    private const double Tolerance = 1e-10;

    private readonly AffineMap _map;

    /// <summary>Factors the covariance.</summary>
    /// <param name="covariance">A symmetric positive semi-definite matrix, row by row, of at most 2,048 rows.</param>
    /// <param name="mean">One value per row. The default is 0.</param>
    /// <exception cref="ArgumentException">The matrix is not square, finite, symmetric and positive semi-definite.</exception>
    public CorrelatedNormals(ReadOnlySpan<double> covariance, ReadOnlySpan<double> mean = default)
        : base((int)Math.Sqrt(covariance.Length))
    {
        if (Dimensions is 0 or > MaxDimensions || Dimensions * Dimensions != covariance.Length)
        {
            throw new ArgumentException(Invariant($"The covariance has {covariance.Length} entries. Give a square matrix, row by row, of 1 to {MaxDimensions} rows."), nameof(covariance));
        }

        if (!mean.IsEmpty && mean.Length != Dimensions)
        {
            throw new ArgumentException(Invariant($"The mean has {mean.Length} entries for {Dimensions} rows. Give one per row."), nameof(mean));
        }

        SpanChecks.Finite(covariance);
        SpanChecks.Finite(mean);
        _map = new(Factor(covariance, Dimensions), mean);
    }

    private protected override void ApplyToColumns(ReadOnlySpan<double> source, Span<double> destination, int count) => _map.Apply(source, destination, count);

    /// <summary>Columns keep their order unless a pivot is far below the largest, so a singular matrix stays stable.</summary>
    private static double[][] Factor(ReadOnlySpan<double> covariance, int n)
    {
        double[] scales = new double[n];
        for (int r = 0; r < n; r++)
        {
            scales[r] = Math.Sqrt(Math.Abs(covariance[r * n + r]));
        }

        double[][] rest = Correlations(covariance, scales);
        double[][] columns = [.. Enumerable.Range(0, n).Select(_ => new double[n])];
        foreach (double[] column in columns)
        {
            double largest = Enumerable.Range(0, n).Max(r => rest[r][r]);
            if (largest <= Tolerance / 100)
            {
                break;
            }

            int pivot = Enumerable.Range(0, n).First(r => rest[r][r] >= largest / 100);
            double root = Math.Sqrt(rest[pivot][pivot]);
            double[] unit = Array.ConvertAll(rest[pivot], entry => entry / root);
            for (int r = 0; r < n; r++)
            {
                column[r] = unit[r] * scales[r];
                Subtract(rest[r], unit[r], unit);
                rest[r][pivot] = 0;
            }

            Array.Clear(rest[pivot]);
        }

        int bad = Array.FindIndex(rest, row => !row.All(entry => Math.Abs(entry) <= Tolerance));
        return bad < 0
            ? columns
            : throw new ArgumentException(Invariant($"The covariance is not positive semi-definite: row {bad} would need a negative variance. Check its entries, or raise the negative eigenvalues to 0."), nameof(covariance));
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Subtract(double[] row, double factor, double[] unit)
    {
        for (int c = 0; factor != 0 && c < row.Length; c += Doubles.Count)
        {
            (Doubles.Load(ref row[0], c) - Doubles.Of(factor) * Doubles.Load(ref unit[0], c)).Store(ref row[0], c);
        }
    }

    /// <summary>Rows are padded to whole vectors.</summary>
    private static double[][] Correlations(ReadOnlySpan<double> covariance, double[] scales)
    {
        int n = scales.Length;
        double[][] correlations = [.. Enumerable.Range(0, n).Select(_ => new double[Lanes.Pad(n)])];
        for (int r = 0; r < n; r++)
        {
            for (int c = 0; c <= r; c++)
            {
                (double below, double above) = (covariance[r * n + c], covariance[c * n + r]);
                if (Math.Abs(below - above) > Tolerance * scales[r] * scales[c])
                {
                    throw new ArgumentException(Invariant($"The covariance is not symmetric: row {r}, column {c} is {below}, but its mirror is {above}. Make them equal."), nameof(covariance));
                }

                correlations[r][c] = correlations[c][r] = below == 0 ? 0 : below / scales[r] / scales[c];
            }
        }

        return correlations;
    }
}
