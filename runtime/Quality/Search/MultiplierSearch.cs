using SpecializedQmc.Quality;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Searches for multipliers that make the C_2 scores of pairs of coordinates small at your sample sizes, with
/// |k| ≤ ⌈log₂ n⌉. The result depends on the arguments only.
/// </summary>
public static class MultiplierSearch
{
    /// <summary>The search keeps one word for each coordinate of each point of the largest sample.</summary>
    private const long MaxValues = 1 << 27;
    private const int MaxSampleSize = 1 << 22;

    /// <summary>The result lists whole permutations, which here come to four million numbers.</summary>
    private const int MaxBalancedDimensions = 1024;

    /// <summary>Finds f_j for the permutations σ(a) = π_b(f_j·a mod b) of a Halton sequence.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="sampleSizes">The sizes to score, each from 2 to 2^22. A spread of them keeps the result good in between.</param>
    /// <param name="start">The index of the first point.</param>
    /// <param name="candidates">The most multipliers to try for a coordinate in one pass.</param>
    /// <param name="passes">The first pass is greedy; each later one improves every coordinate against all the others.</param>
    /// <param name="keep">Multipliers for the first coordinates, which stay as they are.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static SearchResult Halton(
        int dimensions,
        ReadOnlySpan<int> sampleSizes,
        long start = 0,
        int candidates = 256,
        int passes = 1,
        int[]? keep = null,
        RunOptions? options = null)
    {
        int count = Check(dimensions, sampleSizes, candidates, passes, keep?.Length ?? 0);
        int[] bases = Primes.First(dimensions);
        CheckKept(keep, j => bases[j]);
        var descent = new CoordinateDescent(dimensions, sampleSizes.ToArray(), options, Offer, Column);
        int[] found = FindMultipliers(descent, passes, keep);
        return SearchResult.OfMultipliers(found, Invariant($"Halton({dimensions}, Permutation = HaltonPermutation.Faure1992"));

        Candidate[] Offer(int j, int pass) => Candidates.Multipliers(bases[j], candidates, j, pass);

        PointSet Column(int j, Candidate candidate)
        {
            var coordinate = new HaltonSequence(1, HaltonPermutation.Faure1992, bases: [bases[j]], multipliers: [candidate.Multiplier]);
            return PointSet.From(coordinate, start, count);
        }
    }

    /// <summary>
    /// Finds permutations for a Halton sequence that also keep each single coordinate even, as <see cref="HaltonPermutation.Balanced"/>
    /// does. Each is f·a, π_b(f·a) or f·π_b(a) modulo b, so the result has <see cref="SearchResult.Permutations"/> and no multipliers.
    /// </summary>
    /// <param name="dimensions">The number of coordinates, at most 1,024.</param>
    /// <param name="sampleSizes">The sizes to score, each from 2 to 2^22. A spread of them keeps the result good in between.</param>
    /// <param name="start">The index of the first point.</param>
    /// <param name="candidates">
    /// The most permutations whose pairs are scored for a coordinate. They are the most even by themselves.
    /// </param>
    /// <param name="passes">The first pass is greedy; each later one improves every coordinate against all the others.</param>
    /// <param name="keep">The result of this search in fewer dimensions. Its permutations stay as they are.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    public static SearchResult BalancedHalton(
        int dimensions,
        ReadOnlySpan<int> sampleSizes,
        long start = 0,
        int candidates = 32,
        int passes = 1,
        SearchResult? keep = null,
        RunOptions? options = null)
    {
        Fault.ThrowIfAny(Rules.Dimensions(dimensions, MaxBalancedDimensions));
        if (keep is { Permutations.Count: 0 })
        {
            throw new ArgumentException("The result to keep is of another search. Give one of BalancedHalton.", nameof(keep));
        }

        Candidate[] kept = keep?.Chosen ?? [];
        int count = Check(dimensions, sampleSizes, candidates, passes, kept.Length);
        int[] bases = Primes.First(dimensions);
        var shortlists = new Candidate[]?[dimensions];

        // So high a power gives up evenness only to mend the worst pairs.
        var descent = new CoordinateDescent(dimensions, sampleSizes.ToArray(), options, Offer, Column)
        {
            PairCost = CoordinateDescent.EighthPower,
        };
        return SearchResult.OfPermutations(descent.Run(passes, kept), bases);

        Candidate[] Offer(int j, int pass) => shortlists[j] ??= Candidates.MostEven(bases[j], candidates, j, options);

        PointSet Column(int j, Candidate candidate)
        {
            var coordinate = new HaltonSequence(1, bases: [bases[j]], permutations: candidate.Tabulate(bases[j]));
            return PointSet.From(coordinate, start, count);
        }
    }

    /// <summary>Finds the factors f_j of a Faure sequence in natural order and its default base.</summary>
    /// <inheritdoc cref="Halton" path="/param"/>
    public static SearchResult Faure(
        int dimensions,
        ReadOnlySpan<int> sampleSizes,
        long start = 0,
        int candidates = 256,
        int passes = 1,
        int[]? keep = null,
        RunOptions? options = null)
    {
        int count = Check(dimensions, sampleSizes, candidates, passes, keep?.Length ?? 0);
        var plain = new FaureSequence(dimensions);
        int radix = plain.Kernel.BalancedBase;
        CheckKept(keep, _ => radix);
        PointSet points = PointSet.From(plain, start, count);
        var descent = new CoordinateDescent(dimensions, sampleSizes.ToArray(), options, Offer, Column);
        return SearchResult.OfMultipliers(FindMultipliers(descent, passes, keep), Invariant($"Faure({dimensions}"));

        Candidate[] Offer(int j, int pass) => Candidates.Multipliers(radix, candidates, j, pass);

        PointSet Column(int j, Candidate candidate) => points.MultiplyDigits(j, radix, candidate.Multiplier);
    }

    private static int[] FindMultipliers(CoordinateDescent descent, int passes, int[]? keep)
    {
        Candidate[] kept = Array.ConvertAll(keep ?? [], multiplier => new Candidate(multiplier));
        return Array.ConvertAll(descent.Run(passes, kept), found => found.Multiplier);
    }

    private static void CheckKept(int[]? keep, Func<int, int> baseOf)
    {
        if (Rules.Multipliers(keep, keep?.Length ?? 0, baseOf) is { } fault)
        {
            throw new ArgumentException(fault.Message, nameof(keep));
        }
    }

    /// <summary>Returns the largest sample size.</summary>
    private static int Check(int dimensions, ReadOnlySpan<int> sampleSizes, int candidates, int passes, int keep)
    {
        Fault.ThrowIfAny(Rules.Dimensions(dimensions, Rules.MaxDimensions));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(candidates);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(passes);
        if (sampleSizes.IsEmpty || sampleSizes.ContainsAnyExceptInRange(2, MaxSampleSize))
        {
            throw new ArgumentException("Give one or more sample sizes, each from 2 to 4,194,304.", nameof(sampleSizes));
        }

        if (keep > dimensions)
        {
            string problem = Invariant($"There are {keep} multipliers to keep for {dimensions} dimensions.");
            throw new ArgumentException($"{problem} Give at most one per coordinate.", nameof(keep));
        }

        int count = sampleSizes.ToArray().Max();
        if ((long)count * dimensions > MaxValues)
        {
            string problem = Invariant($"{count} points of {dimensions} dimensions pass the limit of {MaxValues} values.");
            throw new ArgumentException($"{problem} Use smaller sizes.", nameof(sampleSizes));
        }

        return count;
    }
}
