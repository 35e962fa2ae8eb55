namespace SpecializedQmc.Mathematics;

internal static class Primes
{
    public static bool IsPrime(int n) => n > 1 && SmallestFactor(n) == n;

    public static int AtLeast(int n)
    {
        while (!IsPrime(n))
        {
            n++;
        }

        return n;
    }

    public static int[] First(int count)
    {
        int[] primes = new int[count];
        for (int i = 0; i < count; i++)
        {
            primes[i] = AtLeast(i == 0 ? 2 : primes[i - 1] + 1);
        }

        return primes;
    }

    public static IEnumerable<int> DistinctFactors(int n)
    {
        while (n > 1)
        {
            int factor = SmallestFactor(n);
            yield return factor;
            while (n % factor == 0)
            {
                n /= factor;
            }
        }
    }

    public static bool AreCoprime(int a, int b) => b == 0 ? a == 1 : AreCoprime(b, a % b);

    private static int SmallestFactor(int n)
    {
        for (int q = 2; (long)q * q <= n; q += q == 2 ? 1 : 2)
        {
            if (n % q == 0)
            {
                return q;
            }
        }

        return n;
    }
}
