namespace SpecializedQmc.Mathematics;

/// <summary>The arguments of a Halton sequence, their rules, and the bases and permutations that they mean.</summary>
internal sealed class HaltonConfiguration(
    int dimensions, HaltonPermutation permutation, Randomization randomization, int[]? bases, int[]? multipliers, int[]? permutations)
{
    private static readonly int[] TabulatedBases = Primes.First(FaureLemieuxMultipliers.Values.Length);

    private int[]? _bases = bases;

    public Randomization Randomization => randomization;

    public int[] Bases => _bases ??= Primes.First(dimensions);

    public bool HasPermutations => permutation != HaltonPermutation.None || multipliers is not null || permutations is not null;

    private int[]? PublishedMultipliers => permutation switch
    {
        HaltonPermutation.FaureLemieux => FaureLemieuxMultipliers.Values,
        HaltonPermutation.Tuned => TunedMultipliers.Values,
        HaltonPermutation.Balanced => BalancedPermutations.Multipliers,
        _ => null,
    };

    public Fault? Validate() =>
        Rules.Dimensions(dimensions, Rules.MaxDimensions)
        ?? Rules.Defined(permutation, "Permutation")
        ?? Rules.OnDigits(randomization)
        ?? Rules.Exclusive(permutations is not null && permutation != HaltonPermutation.None, "Permutations", "Permutation")
        ?? Rules.Exclusive(permutations is not null && multipliers is not null, "Permutations", "Multipliers")
        ?? Rules.Exclusive(multipliers is not null && PublishedMultipliers is not null, "Multipliers", $"{permutation}, which has its own")
        ?? Rules.Bases(_bases, dimensions)
        ?? CheckPublished()
        ?? CheckCoprime()
        ?? Rules.Multipliers(multipliers, dimensions, j => Bases[j])
        ?? CheckPermutations()
        ?? Rules.First(randomization == Randomization.LinearScramble ? dimensions : 0, CheckPrime);

    /// <summary>The permutations of each coordinate. A nested scramble absorbs them, so under it there are none.</summary>
    public DigitMap[] Maps()
    {
        if (randomization == Randomization.NestedScramble)
        {
            return [.. Bases.Select(radix => new DigitMap(radix))];
        }

        if (permutations is not null)
        {
            return [.. SplitPermutations(permutations).Select((tables, j) => new DigitMap(Bases[j], tables))];
        }

        return [.. Enumerable.Range(0, dimensions).Select(NamedMap)];
    }

    private DigitMap NamedMap(int j)
    {
        int radix = Bases[j];
        int row = Array.BinarySearch(TabulatedBases, radix);
        int multiplier = PublishedMultipliers?[row] ?? multipliers?[j] ?? 1;
        return permutation switch
        {
            HaltonPermutation.Faure1992 or HaltonPermutation.Tuned => new(radix, multiplier, faure1992: true),
            HaltonPermutation.Offset => new(radix, multiplier, faure1992: true, Faure1992.Offset(radix)),
            HaltonPermutation.Balanced => new(radix, [((PermutationForm)BalancedPermutations.Forms[row]).Tabulate(radix, multiplier)]),
            _ => new(radix, multiplier),
        };
    }

    private Fault? CheckPublished() => PublishedMultipliers is null ? null : Rules.First(dimensions, j =>
        Array.BinarySearch(TabulatedBases, Bases[j]) >= 0
            ? null
            : Fault.Of(
                FaultKind.LimitPassed,
                "Permutation",
                $"{permutation} covers the first {TabulatedBases.Length} primes, but coordinate {j} has base {Bases[j]}. Use only bases among those primes, or the permutation Offset."));

    private Fault? CheckCoprime()
    {
        var owners = new Dictionary<int, int>();
        for (int j = 0; j < dimensions; j++)
        {
            foreach (int factor in Primes.DistinctFactors(Bases[j]))
            {
                if (owners.TryGetValue(factor, out int other))
                {
                    return Fault.Of(
                        FaultKind.BasesNotCoprime,
                        "Bases",
                        $"Bases {Bases[other]} and {Bases[j]} (coordinates {other} and {j}) share the factor {factor}. Use pairwise coprime bases, such as distinct primes.");
                }

                owners[factor] = j;
            }
        }

        return null;
    }

    private Fault? CheckPrime(int j) => Primes.IsPrime(Bases[j])
        ? null
        : Fault.Of(
            FaultKind.CompositeLinearScramble,
            "Randomization",
            $"LinearScramble needs prime bases, but coordinate {j} has the composite base {Bases[j]}. Use NestedScramble, or a prime base.");

    private Fault? CheckPermutations()
    {
        if (permutations is null)
        {
            return null;
        }

        long total = Bases.Sum(radix => (long)radix);
        if (permutations.Length == 0 || permutations.Length % total != 0)
        {
            return Fault.Of(
                FaultKind.WrongLength,
                "Permutations",
                $"Permutations has {permutations.Length} entries, but the bases add up to {total}. List the same number of whole permutations for every coordinate, one after another.");
        }

        int[][][] tables = SplitPermutations(permutations);
        return Rules.First(dimensions, j => Rules.First(tables[j].Length, r =>
        {
            int missing = Enumerable.Range(0, Bases[j]).Except(tables[j][r]).DefaultIfEmpty(-1).First();
            return missing < 0
                ? null
                : Fault.Of(
                    FaultKind.NotAPermutation,
                    "Permutations",
                    $"The digits given for coordinate {j}, position {r} are not a permutation: {missing} is missing. List each of 0 to {Bases[j] - 1} once.");
        }));
    }

    private int[][][] SplitPermutations(int[] flat)
    {
        int period = flat.Length / Bases.Sum();
        int at = 0;
        return [.. Bases.Select(radix => Enumerable.Range(0, period).Select(_ => Next(radix)).ToArray())];

        int[] Next(int radix)
        {
            int[] permutation = flat.AsSpan(at, radix).ToArray();
            at += radix;
            return permutation;
        }
    }
}
