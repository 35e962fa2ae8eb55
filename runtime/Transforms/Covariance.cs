using static System.FormattableString;

namespace SpecializedQmc.Transforms;

/// <summary>
/// A covariance as a user computed it. Its entries are sums that were rounded, so a singular matrix often arrives
/// slightly indefinite. This finds the least change that lets it be factored, and refuses one that rounding cannot explain.
/// </summary>
internal sealed class Covariance
{
    /// <summary>The most error allowed in an entry, as a share of the product of its two deviations.</summary>
    private const double RelativeNoise = 1e-9;

    /// <summary>The most error allowed besides, as a share of the largest variance: what terms that cancel leave behind.</summary>
    private const double CancellationNoise = 1e-13;

    private const string Parameter = "covariance";

    /// <summary>The shares of the allowed error by which the variances are raised, until the matrix can be factored.</summary>
    private static readonly double[] RaisingSteps = [1e-3, 3e-2, 1];

    private readonly double[] _entries;
    private readonly int _size;
    private readonly double _noise;

    public Covariance(ReadOnlySpan<double> entries, int size)
    {
        _entries = entries.ToArray();
        _size = size;

        // Errors in all the entries of a row add up in an eigenvalue.
        _noise = CancellationNoise * Math.Sqrt(size) * Rows.Max(r => Math.Abs(this[r, r]));
        CheckSymmetry();
    }

    private IEnumerable<int> Rows => Enumerable.Range(0, _size);

    private ref double this[int row, int column] => ref _entries[row * _size + column];

    /// <summary>The columns of an A for which A·Aᵀ is the covariance.</summary>
    public double[][] Factor()
    {
        if (Cholesky.TryFactor(_entries, _size, out int badRow) is { } asGiven)
        {
            return asGiven;
        }

        if (ClearRowsOfNoise() && Cholesky.TryFactor(_entries, _size, out badRow) is { } cleared)
        {
            return cleared;
        }

        double[] variances = [.. Rows.Select(r => this[r, r])];
        foreach (double share in RaisingSteps)
        {
            for (int r = 0; r < _size; r++)
            {
                this[r, r] = variances[r] + share * (RelativeNoise * Math.Abs(variances[r]) + _noise);
            }

            if (Cholesky.TryFactor(_entries, _size, out badRow) is { } raised)
            {
                return raised;
            }
        }

        string cause = Invariant($"The covariance is not positive semi-definite: row {badRow} would need a negative variance.");
        throw new ArgumentException($"{cause} Check its entries, or raise the negative eigenvalues to 0.", Parameter);
    }

    /// <summary>
    /// A variable that is really constant, such as the end of a bridge, has a row of pure noise. A variable in small
    /// units also has a faint row, so only those that no variable could have are set to 0. Returns whether any was.
    /// </summary>
    private bool ClearRowsOfNoise()
    {
        int[] constants = [.. Rows.Where(r => IsFaint(r) && IsImpossible(r))];
        foreach (int r in constants)
        {
            for (int c = 0; c < _size; c++)
            {
                this[r, c] = 0;
                this[c, r] = 0;
            }
        }

        return constants.Length > 0;

        bool IsFaint(int r) => Rows.All(c => Math.Abs(this[r, c]) <= _noise);

        bool IsImpossible(int r) => this[r, r] < 0 || Rows.Any(c => c != r && Math.Abs(this[r, c]) > Deviation(r) * Deviation(c));
    }

    private double Deviation(int row) => Math.Sqrt(Math.Abs(this[row, row]));

    private void CheckSymmetry()
    {
        for (int r = 0; r < _size; r++)
        {
            for (int c = 0; c < r; c++)
            {
                if (Math.Abs(this[r, c] - this[c, r]) > RelativeNoise * Deviation(r) * Deviation(c) + _noise)
                {
                    string place = Invariant($"row {r}, column {c} is {this[r, c]}, but its mirror is {this[c, r]}");
                    throw new ArgumentException($"The covariance is not symmetric: {place}. Make them equal.", Parameter);
                }
            }
        }
    }
}
