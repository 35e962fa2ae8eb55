using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Reading;

/// <summary>
/// Unscrambled points are fractions j / D that lie exactly on the edges of cells, and rounding pushes about half of them into the
/// cell below. If every value of a column is such a fraction within the file's precision, and that is no chance, this puts them
/// back. Any other column stays as it is written: scrambled points do not lie on edges, and 0.3 may mean 0.3.
/// </summary>
sealed class Rounding(int count)
{
    /// <summary>The bases of Halton's sequence in as many dimensions as its named permutations have.</summary>
    private const int Bases = 360;

    private const long LargestDenominator = 1L << 40;

    /// <summary>A fit counts only if values with nothing to do with D would give it less often than this.</summary>
    private const double Coincidence = 1e-6;

    /// <summary>Digital sequences have a power of a prime. Lattices, grids and the middles of strata have one that follows from n.</summary>
    private readonly Lazy<long[]> _denominators = new(() => [.. PrimePowers().Union([count - 1, count, count + 1, 2 * count]).Where(d => d > 1).Order()]);

    private readonly List<string> _restored = [];
    private readonly List<Column> _tooCoarse = [];

    /// <param name="values">One column, in [0, 1].</param>
    /// <param name="error">The most by which saving has moved a value.</param>
    /// <param name="column">Its name, for the notes.</param>
    public void Undo(Span<double> values, double error, Column column)
    {
        if (error == 0)
        {
            return;
        }

        if (FindDenominator(values, error) is not { } denominator)
        {
            bool hasFewerLevelsThanPoints = 2 * error * count > 1;
            if (hasFewerLevelsThanPoints)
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
            notes.Add($"Too few digits to tell {count:N0} values apart: {columns}. If they were rounded, save them with more.");
        }
    }

    private static IEnumerable<long> PrimePowers()
    {
        foreach (int prime in Primes.First(Bases))
        {
            for (long power = prime; power <= LargestDenominator; power *= prime)
            {
                yield return power;
            }
        }
    }

    private static double Nearest(double value, long denominator) => Math.Round(value * denominator) / denominator;

    /// <summary>A value lies near some j / D with the chance 2·error·D, and each different value is a new trial.</summary>
    private static bool IsNoCoincidence(ReadOnlySpan<double> values, double chance)
    {
        double trials = Math.Log(Coincidence) / Math.Log(chance);
        HashSet<double> different = [];
        for (int place = 0; place < values.Length && different.Count < trials; place++)
        {
            different.Add(values[place]);
        }

        return different.Count >= trials;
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
            double chance = 2 * error * denominator;
            if (values.Length * Math.Log(chance) > Math.Log(Coincidence))
            {
                break;
            }

            // The value that spoiled one denominator usually spoils the next, which saves a pass.
            if ((FindMisfit([lastMisfit], denominator, error) ?? FindMisfit(values, denominator, error)) is not { } misfit)
            {
                return IsNoCoincidence(values, chance) ? denominator : null;
            }

            lastMisfit = misfit;
        }

        return null;
    }
}
