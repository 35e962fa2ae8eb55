using SpecializedQmc.Distributions;
using static System.FormattableString;

namespace SpecializedQmc.Statistics;

/// <summary>The median of R replicate means, and its interval.</summary>
internal sealed class SortedMeans(double[] means)
{
    private readonly double[] _sorted = [.. means.Order()];

    public double Median => Between(_sorted[(_sorted.Length - 1) / 2], _sorted[_sorted.Length / 2], 0.5);

    /// <summary>
    /// The number of means below the true median is binomial, so the k-th from each end enclose it with a known chance. Those
    /// chances lie far apart, so the ends are moved part of the way to the next means (Hettmansperger and Sheather 1986).
    /// </summary>
    public (double Low, double High) Interval(double level)
    {
        int count = _sorted.Length;
        DiscreteLaw countBelow = Counts.Binomial(count, 0.5);
        double Coverage(int k) => 1 - 2 * countBelow.Cdf(k - 1);

        int rank = Enumerable.Range(1, count / 2).TakeWhile(k => Coverage(k) >= level).Count();
        if (rank == 0)
        {
            // The least and the greatest of R means cover with the chance 1 − 2^(1 − R).
            double needed = Math.Ceiling(1 - Math.Log2(1 - level));
            throw new ArgumentOutOfRangeException(
                nameof(level), level, Invariant($"{count} replicates cannot enclose a median at this level. Use {needed} or more."));
        }

        // With I the share of the gap between two coverages that is not needed, the ends move in by (R − k)·I / (k + (R − 2k)·I).
        double surplus = (Coverage(rank) - level) / (Coverage(rank) - Coverage(rank + 1));
        double inwards = (count - rank) * surplus / (rank + (count - 2 * rank) * surplus);
        return (Between(_sorted[rank - 1], _sorted[rank], inwards), Between(_sorted[^rank], _sorted[^(rank + 1)], inwards));
    }

    /// <summary>Exact for equal ends, and safe from overflow.</summary>
    private static double Between(double from, double to, double share) => from == to ? from : (1 - share) * from + share * to;
}
