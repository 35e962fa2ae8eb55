using SpecializedQmc.Execution;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Quality;

/// <summary>One choice for a coordinate.</summary>
/// <param name="Multiplier">The f of its permutation.</param>
/// <param name="Form">How f is used. A search for multipliers alone ignores it.</param>
/// <param name="Penalty">What the choice adds to the cost of each of its pairs.</param>
internal readonly record struct Candidate(int Multiplier, PermutationForm Form = default, double Penalty = 0)
{
    public int[] Tabulate(int radix) => Form.Tabulate(radix, Multiplier);
}

/// <summary>The choices that a search tries for a coordinate.</summary>
internal static class Candidates
{
    /// <summary>The most uneven that a candidate may be, as a multiple of Faure's permutation.</summary>
    private const double MostUneven = 2;

    /// <summary>
    /// The penalty for being as uneven as Faure's permutation, against a pair's cost of (score)⁸. In 52 dimensions, 250 gives 0.63 of
    /// Offset's c and 1.15 of its variance on a sum, and 2,500 gives 0.81 and 1.03.
    /// </summary>
    private const double UnevennessWeight = 600;

    /// <summary>Rating a permutation takes b² steps, so a large base has only a sample of its multipliers rated.</summary>
    private const int MostRatedMultipliers = 256;

    /// <summary>The multiplier 1, and then all others or a sample of them.</summary>
    public static Candidate[] Multipliers(int radix, int most, int coordinate, int pass)
    {
        IEnumerable<int> sample = Sample(radix - 1, most, new RandomStream((ulong)pass, coordinate));

        // In a later pass the present choice takes the place of 1.
        IEnumerable<int> multipliers = pass == 0 ? sample.Prepend(1).Distinct() : sample;
        return [.. multipliers.Select(multiplier => new Candidate(multiplier))];
    }

    /// <summary>The permutations that are most even in one coordinate, best first, with their unevenness as a penalty.</summary>
    public static Candidate[] MostEven(int radix, int most, int coordinate, RunOptions? options)
    {
        // The multiplier b − f gives nearly the mirror image of f.
        IEnumerable<int> multipliers = Sample(radix / 2, MostRatedMultipliers, new RandomStream(key: 0, coordinate)).Prepend(1).Distinct();
        Candidate[] pool = [.. multipliers.SelectMany(f => Enum.GetValues<PermutationForm>().Select(form => new Candidate(f, form)))];

        double ofFaure = Unevenness.Of(Faure1992.Table(radix));
        double[] ratios = new double[pool.Length];
        var workers = new Workers(options?.Silent());
        workers.Run(pool.Length, () => i => ratios[i] = Unevenness.Of(pool[i].Tabulate(radix), MostUneven * ofFaure) / ofFaure);

        // Forms can give the same permutation: always for f = 1, and often in small bases.
        return
        [
            .. Enumerable.Range(0, pool.Length)
                .Where(i => ratios[i] <= MostUneven)
                .OrderBy(i => ratios[i])
                .Select(i => pool[i] with { Penalty = UnevennessWeight * ratios[i] })
                .DistinctBy(candidate => string.Join(' ', candidate.Tabulate(radix)))
                .Take(most),
        ];
    }

    /// <summary>All of 1 to <paramref name="last"/>, or a fixed pseudo-random sample if they are too many.</summary>
    private static IEnumerable<int> Sample(int last, int most, RandomStream random)
    {
        IEnumerable<int> all = Enumerable.Range(1, last);
        if (last <= most)
        {
            return all;
        }

        return [.. all.Select(value => (Rank: random.Next(), Value: value)).Order().Take(most).Select(ranked => ranked.Value)];
    }
}
