using System.Collections.Concurrent;
using System.Numerics;

namespace SpecializedQmc.Tests.Judges;

/// <summary>Points digit by digit from the definitions, in integers. Slow on purpose, and shares no code with the library.</summary>
internal sealed class Judge(Setup setup, ulong key)
{
    private static readonly int[] Primes = [.. Enumerable.Range(2, 250_000).Where(IsPrime)];
    private static readonly ConcurrentDictionary<int, int[]> Faure1992s = new();

    /// <summary>The first rows of Joe and Kuo's table: degree, inner coefficients, initial numbers.</summary>
    private static readonly int[][] SobolRows = [[1, 0, 1], [2, 1, 1, 3], [3, 1, 1, 3, 1], [3, 2, 1, 1, 1], [4, 1, 1, 1, 3, 3], [4, 4, 1, 3, 5, 13], [5, 2, 1, 1, 5, 5, 17]];

    /// <summary>The first multipliers of Faure and Lemieux (2009); the exact points in Data cover 52.</summary>
    private static readonly int[] FaureLemieux = [1, 1, 3, 3, 4, 9, 7, 5, 9, 18, 18, 8];

    /// <summary>The coordinates for which the judge has the published figures.</summary>
    public int Known => Math.Min(setup.Dimensions, setup.Family == "Sobol" ? SobolRows.Length + 1 : setup.Permutation == HaltonPermutation.FaureLemieux ? FaureLemieux.Length : int.MaxValue);

    public static bool IsPrime(int n) => n > 1 && Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(q => n % q != 0);

    public static int Precision(int b)
    {
        int m = Enumerable.Range(1, 52).First(k => BigInteger.Pow(b, k) >= 1L << 44);
        return b == 2 ? 52 : BigInteger.Pow(b, m) > 1L << 52 ? m - 1 : m;
    }

    public static long Power(int b, int exponent) => (long)BigInteger.Pow(b, exponent);

    public int BaseOf(int j) => setup.Family switch
    {
        "Halton" => setup.Bases?[j] ?? Primes[j],
        "Faure" => setup.Base ?? Primes.First(p => p >= setup.Dimensions + (setup.Factors == FaureFactors.None ? 0 : 1)),
        _ => 2,
    };

    public double Value(long index, int j) => Digits(index, j).Aggregate(0L, (sum, digit) => sum * BaseOf(j) + digit) * (1.0 / Power(BaseOf(j), Precision(BaseOf(j))));

    public int[] Digits(long index, int j)
    {
        int b = BaseOf(j);
        int m = Precision(b);
        int[] a = [.. Enumerable.Range(0, m).Select(r => (int)(index / Power(b, r) % b))];
        if (setup.Order == PointOrder.GrayCode)
        {
            a = [.. a.Select((digit, r) => (digit - a.ElementAtOrDefault(r + 1) + b) % b)];
        }

        bool absorbed = setup.Randomization == Randomization.NestedScramble;
        var seeded = new SeededJudge(key, j, b, m);
        return setup.Family switch
        {
            "Halton" => seeded.Apply(setup.Randomization, absorbed ? a : [.. a.Select((digit, r) => Sigma(j, b, r, digit))]),
            "Faure" => seeded.Apply(setup.Randomization, Times(b, (r, c) => absorbed ? r == c ? 1 : 0 : Left(j, b, r, c), Times(b, (r, c) => c < r ? 0 : Binomial(c, r) * BigInteger.Pow(j, c - r), a))),
            "Sobol" => seeded.Apply(setup.Randomization, Sobol(j, a)),
            _ => seeded.MonteCarlo(index),
        };
    }

    private static int[] Times(int b, Func<int, int, BigInteger> matrix, int[] vector) =>
        [.. vector.Select((_, r) => (int)(vector.Select((digit, c) => digit == 0 ? 0 : matrix(r, c) * digit).Aggregate(BigInteger.Add) % b))];

    private static BigInteger Binomial(int n, int k) => k == 0 ? 1 : Binomial(n - 1, k - 1) * n / k;

    private static int[] Faure1992(int b) => Faure1992s.GetOrAdd(b, _ =>
    {
        if (b % 2 == 0)
        {
            return b == 2 ? [0, 1] : [.. Faure1992(b / 2).Select(d => 2 * d), .. Faure1992(b / 2).Select(d => 2 * d + 1)];
        }

        int[] raised = [.. Faure1992(b - 1).Select(d => d >= b / 2 ? d + 1 : d)];
        return [.. raised[..(b / 2)], b / 2, .. raised[(b / 2)..]];
    });

    private static int[] Sobol(int j, int[] a)
    {
        List<long> numbers = j == 0 ? [.. Enumerable.Repeat(1L, 52)] : [.. SobolRows[j - 1][2..]];
        while (numbers.Count < 52)
        {
            (int degree, int inner) = (SobolRows[j - 1][0], SobolRows[j - 1][1]);
            long next = numbers[^degree] ^ (numbers[^degree] << degree);
            numbers.Add(Enumerable.Range(1, degree - 1).Aggregate(next, (sum, k) => sum ^ ((inner >> (degree - 1 - k) & 1) * numbers[^k] << k)));
        }

        return Times(2, (r, c) => c < r ? 0 : numbers[c] >> (c - r) & 1, a);
    }

    private int Sigma(int j, int b, int r, int digit)
    {
        if (setup.Permutations is not null)
        {
            int period = setup.Permutations.Length / setup.Bases.Sum();
            return setup.Permutations[setup.Bases[..j].Sum() * period + r % period * b + digit];
        }

        int product = (int)((long)digit * (setup.Permutation == HaltonPermutation.FaureLemieux ? FaureLemieux[j] : setup.Multipliers?[j] ?? 1) % b);
        return setup.Permutation switch
        {
            HaltonPermutation.Faure1992 => Faure1992(b)[product],
            HaltonPermutation.Offset => (Faure1992(b)[product] + (b + 1) / 2) % b,
            _ => product,
        };
    }

    private int Left(int j, int b, int r, int c)
    {
        int size = setup.Matrices is null ? 0 : (int)Math.Sqrt(setup.Matrices.Length / setup.Dimensions);
        return r < size && c < size ? setup.Matrices[(j * size + r) * size + c] : r != c ? 0 : setup.Factors switch
        {
            FaureFactors.None => setup.Multipliers?[j] ?? 1,
            FaureFactors.Faure1992 => Faure1992(b)[j + 1],
            _ => Faure1992(b).Select(d => (d + (b + 1) / 2) % b).Where(f => f != 0).ElementAt(j),
        };
    }
}
