using System.Runtime.InteropServices;

namespace SpecializedQmc.Bench;

/// <summary>
/// The criterion c in base 2 as one would first write it: for each pair of coordinates and each k, count cells in a dictionary.
/// </summary>
internal static class DictionaryBaseline
{
    public static double Worst(double[] byDimension, int dimensions, int maxLevel)
    {
        int n = byDimension.Length / dimensions;
        Dictionary<long, int> cells = new(n);
        double worst = 0;
        for (int first = 0; first < dimensions; first++)
        {
            for (int second = first + 1; second < dimensions; second++)
            {
                // Once a k has no pairs, no larger one has any.
                for (int k1 = 0, k2 = 1; k1 <= maxLevel && k2 > 0; k1++)
                {
                    for (k2 = k1 == 0 ? 1 : 0; k1 + k2 <= maxLevel && Pairs(first, second, k1, k2) is > 0 and long pairs; k2++)
                    {
                        worst = Math.Max(worst, Math.ScaleB(pairs, k1 + k2) / n / (n - 1));
                    }
                }
            }
        }

        return worst;

        long Pairs(int first, int second, int k1, int k2)
        {
            cells.Clear();
            (double across, double down) = (1L << k1, 1L << k2);
            long pairs = 0;
            for (int i = 0; i < n; i++)
            {
                long cell = ((long)(byDimension[first * n + i] * across) << k2) | (long)(byDimension[second * n + i] * down);
                pairs += 2 * CollectionsMarshal.GetValueRefOrAddDefault(cells, cell, out _)++;
            }

            return pairs;
        }
    }
}
