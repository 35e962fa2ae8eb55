using SpecializedQmc;

namespace PaperStudy;

/// <summary>Deterministic scramblings that are drawn once and then held fixed, so that replicates differ only by their shifts.</summary>
static class RandomChoices
{
    private const string Color = "#8A99A6";
    private const int BitsOfDouble = 53;

    /// <summary>The base of the Faure sequence: the smallest prime that is at least the dimension.</summary>
    public static int FaureBase(int dimensions) => Primes().First(prime => prime >= dimensions);

    /// <summary>Faure with a non-zero factor for each coordinate.</summary>
    public static Variant Factors(int dimensions, Random random)
    {
        int radix = FaureBase(dimensions);
        int[] factors = [.. Enumerable.Range(0, dimensions).Select(_ => random.Next(1, radix))];
        return Variant.Shift("Random factors", Color, (s, randomization, seed) =>
            new FaureSequence(s, randomization: randomization, seed: seed, multipliers: factors));
    }

    /// <summary>Halton with a permutation of the digits for each coordinate.</summary>
    public static Variant Permutations(int dimensions, Random random)
    {
        int[] permutations = [.. Primes().Take(dimensions).SelectMany(radix => Permutation(radix, random))];
        return Variant.Shift("Random permutations", Color, (s, randomization, seed) =>
            new HaltonSequence(s, randomization: randomization, seed: seed, permutations: permutations));
    }

    /// <summary>Faure with a non-singular lower triangular matrix for each coordinate, over every digit of a double.</summary>
    public static Variant TriangularMatrices(string name, int dimensions, Random random)
    {
        int radix = FaureBase(dimensions);
        int size = (int)Math.Ceiling(BitsOfDouble / Math.Log2(radix));
        int[] matrices = [.. Enumerable.Range(0, dimensions).SelectMany(_ => LowerTriangular(size, radix, random))];
        return Variant.Shift(name, Color, (s, randomization, seed) =>
            new FaureSequence(s, randomization: randomization, seed: seed, matrices: matrices));
    }

    private static int[] Permutation(int radix, Random random)
    {
        int[] digits = [.. Enumerable.Range(0, radix)];
        random.Shuffle(digits);
        return digits;
    }

    private static int[] LowerTriangular(int size, int radix, Random random)
    {
        int[] entries = new int[size * size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                entries[row * size + column] = random.Next(radix);
            }

            entries[row * size + row] = random.Next(1, radix);
        }

        return entries;
    }

    private static IEnumerable<int> Primes() => Enumerable.InfiniteSequence(2, 1).Where(IsPrime);

    private static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(divisor => number % divisor != 0);
}
