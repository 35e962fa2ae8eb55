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
    /// A pair costs score⁸ + weight · v, where v is the candidate's unevenness over Faure's. A lower weight gives better pairs and less
    /// even coordinates. This one keeps c a quarter below Offset's in 52 dimensions, for a tenth more variance on a sum.
    /// </summary>
    private const double UnevennessWeight = 600;

    /// <summary>Rating a permutation takes b² steps, so a large base has only a sample of its multipliers rated.</summary>
    private const int MostRatedMultipliers = 256;

    /// <summary>All multipliers, or a sample of them. The first pass starts with 1.</summary>
    public static Candidate[] Multipliers(int radix, int most, int coordinate, int pass)
    {
        IEnumerable<int> sample = Sample(radix - 1, most, new RandomStream((ulong)pass, coordinate));

        // In later passes CoordinateDescent puts its present choice first.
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
