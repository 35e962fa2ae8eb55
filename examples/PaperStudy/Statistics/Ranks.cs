namespace PaperStudy;

/// <summary>Statistics that depend only on the order of values.</summary>
static class Ranks
{
    /// <summary>The variance of atanh ρ is about this / (pairs − 3), when ρ is a rank correlation.</summary>
    private const double FisherVariance = 1.06;

    /// <summary>The share of the rivals that have a larger error. A tie counts half.</summary>
    public static double ShareBeaten(double error, IReadOnlyList<double> rivals)
    {
        int larger = rivals.Count(rival => rival > error);
        int equal = rivals.Count(rival => rival == error);
        return (larger + equal / 2.0) / rivals.Count;
    }

    /// <summary>Spearman's ρ: the correlation of the ranks, with ties at their mean rank. It is 0 if one side is constant.</summary>
    public static Measured Correlation(double[] xs, double[] ys)
    {
        double[] ranksX = CentredRanks(xs);
        double[] ranksY = CentredRanks(ys);
        double norms = Math.Sqrt(Dot(ranksX, ranksX) * Dot(ranksY, ranksY));
        double rho = norms == 0 ? 0 : Math.Clamp(Dot(ranksX, ranksY) / norms, -1, 1);

        // atanh ρ is nearly normal, which ρ itself is not near ±1.
        double standardError = Math.Sqrt(FisherVariance / (xs.Length - 3));
        return Measured.Around(Math.Atanh(rho), standardError).Map(Math.Tanh);
    }

    /// <summary>The share of the values that one beats falls linearly with its mean rank, and averages ½.</summary>
    private static double[] CentredRanks(double[] values) => [.. values.Select(value => 0.5 - ShareBeaten(value, values))];

    private static double Dot(double[] xs, double[] ys) => xs.Zip(ys, (x, y) => x * y).Sum();
}
