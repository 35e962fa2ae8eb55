using SpecializedQmc.Numerics;

namespace SpecializedQmc.Distributions;

/// <summary>Tables of counts. Each weight follows from its neighbour's, outwards from the mode, so no factorial is needed.</summary>
internal static class Counts
{
    /// <summary>Large, so that the smallest weights below still have all their digits.</summary>
    private const double WeightOfMode = 1e100;

    /// <summary>Below the mode, the table goes on until the CDF underflows.</summary>
    private const double LeastWeightBelow = 1e-225;

    /// <summary>Above the mode, it goes on until a weight no longer changes the sum.</summary>
    private const double LeastWeightAbove = 1e-36 * WeightOfMode;

    /// <summary>P(k + 1) / P(k) = mean / (k + 1).</summary>
    public static DiscreteLaw Poisson(double mean) => Tabulate(Math.Floor(mean), k => (DoubleDouble)mean / (k + 1));

    /// <summary>P(k + 1) / P(k) = p / (1 − p) · (n − k) / (k + 1).</summary>
    public static DiscreteLaw Binomial(int trials, double probability)
    {
        if (probability == 1)
        {
            return new([trials], [1]);
        }

        DoubleDouble odds = probability / DoubleDouble.Sum(1, -probability);
        double mode = Math.Min(trials, Math.Floor((trials + 1.0) * probability));
        return Tabulate(mode, k => odds * (trials - k) / (k + 1));
    }

    /// <param name="mode">The likeliest count.</param>
    /// <param name="ratio">P(k + 1) / P(k).</param>
    private static DiscreteLaw Tabulate(double mode, Func<double, DoubleDouble> ratio)
    {
        List<DoubleDouble> weights = [WeightOfMode];
        double first = mode;
        for (; first > 0 && weights[^1].High > LeastWeightBelow; first--)
        {
            weights.Add(weights[^1] / ratio(first - 1));
        }

        weights.Reverse();
        for (double last = mode; weights[^1].High > LeastWeightAbove; last++)
        {
            weights.Add(weights[^1] * ratio(last));
        }

        return DiscreteLaw.FromSorted([.. Enumerable.Range(0, weights.Count).Select(k => first + k)], CollectionsMarshal.AsSpan(weights));
    }
}
