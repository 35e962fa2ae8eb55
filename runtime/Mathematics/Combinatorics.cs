namespace SpecializedQmc.Mathematics;

internal static class Combinatorics
{
    /// <summary>C(n, k) as a double, so that counts far past every limit can still be compared with it.</summary>
    public static double Binomial(int n, int k)
    {
        double value = k > n ? 0 : 1;
        for (int i = 1; i <= k && value > 0; i++)
        {
            value = value * (n - k + i) / i;
        }

        return value;
    }
}
