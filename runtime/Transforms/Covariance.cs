using static System.FormattableString;

namespace SpecializedQmc.Transforms;

/// <summary>
/// A covariance as a user computed it. Its entries are sums that were rounded, so a singular matrix often arrives
/// slightly indefinite. Ever larger repairs are tried, and the matrix is refused if rounding cannot explain what is left.
/// </summary>
internal sealed class Covariance
{
    /// <summary>The most error allowed in an entry, as a share of the product of its two deviations.</summary>
    private const double RelativeNoise = 2e-8;

    /// <summary>The most error allowed besides, as a share of the largest related variance: what terms that cancel leave behind.</summary>
    private const double CancellationNoise = 1e-13;

    /// <summary>A row of nothing but noise is the surest sign of cancellation, so it may be this many times larger.</summary>
    private const double WholeRowFactor = 100;

    /// <summary>The shares of the allowed error by which the variances are raised, until the matrix can be factored.</summary>
    private static readonly double[] RaisingSteps = [1e-4, 1e-2, 1];

    private readonly double[] _entries;
    private readonly int _size;

    private readonly double _vouched;
    private readonly string _parameter;

    /// <summary>For each row, the error allowed in an entry whatever its size.</summary>
    private readonly double[] _noise;

    /// <param name="entries">The matrix, row by row.</param>
    /// <param name="size">Its number of rows.</param>
    /// <param name="tolerance">The error in an entry that the user vouches for.</param>
    /// <param name="parameter">What the user knows the matrix as.</param>
    public Covariance(ReadOnlySpan<double> entries, int size, double tolerance, string parameter)
    {
        _parameter = parameter;
        _entries = entries.ToArray();
        _size = size;

        // Errors in all the entries of a row add up in an eigenvalue.
        _vouched = size * tolerance;
        _noise = [.. LargestRelatedVariances().Select(largest => CancellationNoise * Math.Sqrt(size) * largest + _vouched)];
        CheckSymmetry();
    }

    private IEnumerable<int> Rows => Enumerable.Range(0, _size);

    private ref double this[int row, int column] => ref _entries[row * _size + column];

    /// <summary>The columns of an A for which A·Aᵀ is the covariance.</summary>
    public double[][] Factor()
    {
        int badRow = 0;
        double[][]? columns = TryFactor();
        if (columns is null && ClearRowsOfNoise())
        {
            columns = TryFactor();
        }

        // Raising each variance in proportion harms none in small units, so that comes first.
        double[] variances = [.. Rows.Select(r => this[r, r])];
        columns ??= TryRaising(r => RelativeNoise * Math.Abs(variances[r]));
        columns ??= TryRaising(r => RelativeNoise * Math.Abs(variances[r]) + _noise[r]);
        if (columns is null)
        {
            string cause = Invariant($"The {_parameter} is not positive semi-definite: row {badRow} would need a negative variance.");
            string cure = _parameter == "covariance"
                ? "Check its entries. If they are differences of far larger numbers, pass their error as a tolerance."
                : "Check its entries. Ones that were chosen pair by pair can contradict each other; if so, move them towards 0.";
            throw new ArgumentException($"{cause} {cure}", _parameter);
        }

        return columns;

        double[][]? TryFactor() => Cholesky.TryFactor(_entries, _size, out badRow);

        double[][]? TryRaising(Func<int, double> allowance)
        {
            foreach (double share in RaisingSteps)
            {
                for (int r = 0; r < _size; r++)
                {
                    this[r, r] = variances[r] + share * allowance(r);
                }

                if (TryFactor() is { } raised)
                {
                    return raised;
                }
            }

            return null;
        }
    }

    /// <summary>
    /// For each variable, the largest variance that non-zero covariances link it to, so that a block in small units is judged
    /// by its own scale. A variable with no links, as the end of a bridge can be, is judged by the largest of all.
    /// </summary>
    private double[] LargestRelatedVariances()
    {
        double[] largest = new double[_size];
        bool[] seen = new bool[_size];
        double overall = Rows.Max(r => Math.Abs(this[r, r]));
        foreach (int first in Rows.Where(r => !seen[r]))
        {
            List<int> linked = [first];
            seen[first] = true;
            for (int i = 0; i < linked.Count; i++)
            {
                foreach (int c in Rows.Where(c => !seen[c] && (this[linked[i], c] != 0 || this[c, linked[i]] != 0)))
                {
                    seen[c] = true;
                    linked.Add(c);
                }
            }

            double variance = linked.Count == 1 ? overall : linked.Max(r => Math.Abs(this[r, r]));
            linked.ForEach(r => largest[r] = variance);
        }

        return largest;
    }

    /// <summary>
    /// A variable that is really constant has a row of pure noise. A variable in small units also has a faint row,
    /// so only those that no variable could have are set to 0. Returns whether any was.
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

        bool IsFaint(int r)
        {
            bool hasLinks = Rows.Any(c => c != r && this[r, c] != 0);
            double most = hasLinks ? Math.Max(_noise[r], WholeRowFactor * (_noise[r] - _vouched)) : _noise[r];
            return Rows.All(c => Math.Abs(this[r, c]) <= most);
        }

        bool IsImpossible(int r) => this[r, r] < 0 || Rows.Any(c => c != r && IsToBlame(r, c));

        // Of two variables whose correlation is clearly above 1, the one with the smaller variance is the noise.
        bool IsToBlame(int r, int c) =>
            this[r, r] <= this[c, c] && Math.Abs(this[r, c]) > (1 + RelativeNoise) * Deviation(r) * Deviation(c);
    }

    private double Deviation(int row) => Math.Sqrt(Math.Abs(this[row, row]));

    private void CheckSymmetry()
    {
        for (int r = 0; r < _size; r++)
        {
            for (int c = 0; c < r; c++)
            {
                if (Math.Abs(this[r, c] - this[c, r]) > RelativeNoise * Deviation(r) * Deviation(c) + _noise[r])
                {
                    string place = Invariant($"row {r}, column {c} is {this[r, c]}, but its mirror is {this[c, r]}");
                    throw new ArgumentException($"The {_parameter} is not symmetric: {place}. Make them equal.", _parameter);
                }
            }
        }
    }
}
