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
        int count = Check(dimensions, sampleSizes, candidates, passes, keep);
        int[] bases = Primes.First(dimensions);
        CheckKept(keep, j => bases[j]);
        int[] found = new CoordinateDescent(bases, sampleSizes.ToArray(), candidates, options, Column).Run(passes, keep ?? []);
        return new(found, Invariant($"Halton({dimensions}, Permutation = HaltonPermutation.Faure1992"));

        PointSet Column(int j, int multiplier)
        {
            var coordinate = new HaltonSequence(1, HaltonPermutation.Faure1992, bases: [bases[j]], multipliers: [multiplier]);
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
        int count = Check(dimensions, sampleSizes, candidates, passes, keep);
        var plain = new FaureSequence(dimensions);
        int radix = plain.Kernel.BalancedBase;
        CheckKept(keep, _ => radix);
        PointSet points = PointSet.From(plain, start, count);
        int[] bases = [.. Enumerable.Repeat(radix, dimensions)];
        int[] found = new CoordinateDescent(bases, sampleSizes.ToArray(), candidates, options, Column).Run(passes, keep ?? []);
        return new(found, Invariant($"Faure({dimensions}"));

        PointSet Column(int j, int multiplier) => points.MultiplyDigits(j, radix, multiplier);
    }

    private static void CheckKept(int[]? keep, Func<int, int> baseOf)
    {
        if (Rules.Multipliers(keep, keep?.Length ?? 0, baseOf) is { } fault)
        {
            throw new ArgumentException(fault.Message, nameof(keep));
        }
    }

    /// <summary>Returns the largest sample size.</summary>
    private static int Check(int dimensions, ReadOnlySpan<int> sampleSizes, int candidates, int passes, int[]? keep)
    {
        Fault.ThrowIfAny(Rules.Dimensions(dimensions, Rules.MaxDimensions));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(candidates);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(passes);
        if (sampleSizes.IsEmpty || sampleSizes.ContainsAnyExceptInRange(2, MaxSampleSize))
        {
            throw new ArgumentException("Give one or more sample sizes, each from 2 to 4,194,304.", nameof(sampleSizes));
        }

        if (keep?.Length > dimensions)
        {
            string problem = Invariant($"There are {keep.Length} multipliers to keep for {dimensions} dimensions.");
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
