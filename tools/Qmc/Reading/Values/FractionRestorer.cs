using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Reading;

/// <summary>
/// Unscrambled points are fractions j / D that lie exactly on the edges of cells, and rounding pushes about half of them into the
/// cell below. If every value of a column is such a fraction within the file's precision, and that is no chance, this puts them
/// back. Any other column stays as it is written: scrambled points do not lie on edges, and 0.3 may mean 0.3.
/// </summary>
sealed class FractionRestorer(int count)
{
    /// <summary>The bases of Halton's sequence in as many dimensions as its named permutations have.</summary>
    private const int PrimeCount = 360;

    private const long LargestDenominator = 1L << 40;

    /// <summary>A fit counts only if values with nothing to do with D would give it less often than this.</summary>
    private const double Coincidence = 1e-6;

    private const double NotableMisplacement = 0.1;

    private readonly Lazy<long[]> _denominators = new(() => DenominatorsFor(count));
    private readonly List<string> _restored = [];
    private readonly List<Column> _tooCoarse = [];

    /// <param name="values">One column, in [0, 1].</param>
    /// <param name="error">The most by which saving has moved a value.</param>
    /// <param name="column">Its name, for the notes.</param>
    public void Restore(Span<double> values, double error, Column column)
    {
        if (error == 0)
        {
            return;
        }

        if (FindDenominator(values, error) is not { } denominator)
        {
            // Of n values, about n · error · n have crossed an edge of n equal parts.
            double misplaced = error * count * count;
            if (misplaced > NotableMisplacement)
            {
                _tooCoarse.Add(column);
            }

            return;
        }

        bool isChanged = false;
        foreach (ref double value in values)
        {
            double fraction = Nearest(value, denominator);
            isChanged |= fraction != value;
            value = fraction;
        }

        if (isChanged)
        {
            _restored.Add($"{column} to multiples of 1/{denominator}");
        }
    }

    public void Note(List<string> notes)
    {
        if (_restored.Count > 0)
        {
            notes.Add($"Restored rounded values: {Words.List(_restored, _restored.Count)}. --tolerance 0 takes them as written.");
        }

        if (_tooCoarse.Count > 0)
        {
            string columns = Words.List(_tooCoarse, _tooCoarse.Count);
            const string Effect = "If they were rounded, c, c.q.e. and the t-value can be far worse than those of the exact points.";
            notes.Add($"Too few digits to place {count:N0} values in their finest cells: {columns}. {Effect}");
        }
    }

    /// <summary>A digital sequence has a power of a prime. A lattice has n, a grid n ± 1, and the middles of n strata 2n.</summary>
    private static long[] DenominatorsFor(int count) =>
        [.. PrimePowers().Union([count - 1, count, count + 1, 2 * count]).Where(denominator => denominator > 1).Order()];

    private static IEnumerable<long> PrimePowers()
    {
        foreach (int prime in Primes.First(PrimeCount))
        {
            for (long power = prime; power <= LargestDenominator; power *= prime)
            {
                yield return power;
            }
        }
    }

    private static double Nearest(double value, long denominator) => Math.Round(value * denominator) / denominator;

    /// <summary>
    /// Any value lies near some j / D with the chance p = 2·error·D, so t values do with p^t. This is the t at which that is rare enough.
    /// </summary>
    private static double TrialsNeeded(long denominator, double error)
    {
        double chance = 2 * error * denominator;
        return chance < 1 ? Math.Log(Coincidence) / Math.Log(chance) : double.PositiveInfinity;
    }

    /// <summary>Values near one fraction are a single trial, since a cluster would fit as a whole.</summary>
    private static bool HasFractions(ReadOnlySpan<double> values, long denominator, double trials)
    {
        HashSet<double> different = [];
        for (int place = 0; place < values.Length && different.Count < trials; place++)
        {
            different.Add(Nearest(values[place], denominator));
        }

        return different.Count >= trials;
    }

    /// <summary>One fraction is never printed in two ways. Two values can be near it only if each is half a unit away.</summary>
    private static bool WouldMerge(ReadOnlySpan<double> values, long denominator, double error)
    {
        const double NearlyAll = 0.99;
        Dictionary<double, double> valueOfFraction = [];
        foreach (double value in values)
        {
            double fraction = Nearest(value, denominator);
            bool isHalfAUnitAway = Math.Abs(value - fraction) > NearlyAll * error;
            if (isHalfAUnitAway && !valueOfFraction.TryAdd(fraction, value) && valueOfFraction[fraction] != value)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first value that is not within the error of a multiple of 1 / D, or null.</summary>
    private static double? FindMisfit(ReadOnlySpan<double> values, long denominator, double error)
    {
        foreach (double value in values)
        {
            // Reading the text rounds once more, and so does the fraction.
            if (Math.Abs(value - Nearest(value, denominator)) > error + Precision.Epsilon)
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>The least denominator that fits.</summary>
    private long? FindDenominator(ReadOnlySpan<double> values, double error)
    {
        double lastMisfit = 0;
        foreach (long denominator in _denominators.Value)
        {
            double trials = TrialsNeeded(denominator, error);
            if (trials > values.Length)
            {
                break;
            }

            // The value that spoiled one denominator usually spoils the next, which saves a pass.
            double? misfit = FindMisfit([lastMisfit], denominator, error) ?? FindMisfit(values, denominator, error);
            if (misfit is null)
            {
                return HasFractions(values, denominator, trials) && !WouldMerge(values, denominator, error) ? denominator : null;
            }

            lastMisfit = misfit.Value;
        }

        return null;
    }
}
