namespace SpecializedQmc.Quality;

/// <summary>
/// H(x, y) = Σ_i N_b(i) Π w_j(i_j) / (n(n − 1)), where w_j(i) is the chance that a scrambled pair sharing exactly
/// i digits lies below (x_j, y_j). Summing by parts turns N_b into M_b, and w_j into its differences.
/// </summary>
internal static class OrthantProbability
{
    public static double Compute(WholeSet set, long orderedPairs, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int dimensions = x.Length;
        double[][] steps = new double[dimensions][];

        // The product of the steps at level 0 over the coordinates before each one.
        double[] before = new double[dimensions + 1];
        before[0] = 1;
        for (int j = 0; j < dimensions; j++)
        {
            steps[j] = Differences(set.Bases[j], Math.Min(x[j], y[j]), Math.Max(x[j], y[j]));
            before[j + 1] = before[j] * steps[j][0];
        }

        double[] sums = new double[dimensions];
        set.VisitAll(first => new PairVisitor(() => int.MaxValue, (k, _, pairs) =>
        {
            double term = before[first] * pairs;
            for (int a = 0; a < k.Length; a++)
            {
                term *= steps[first + a][k[a]];
            }

            sums[first] += term;
        }));
        return Math.Clamp(before[dimensions] + sums.Sum() / orderedPairs, 0, 1);
    }

    /// <summary>w(k) − w(k − 1). At the depth of a key the pair is equal, and w is the smaller bound.</summary>
    private static double[] Differences(int radix, double low, double high)
    {
        double[] steps = new double[new DigitKey(radix).Digits + 1];
        double previous = 0;
        double cells = 1;
        for (int k = 0; k < steps.Length; k++)
        {
            // Two points in one cell share a further digit with chance 1/b, so SameCell(k) = ((b − 1)·w(k) + SameCell(k + 1)) / b.
            double w = k == steps.Length - 1 ? low : (radix * SameCell(cells) - SameCell(cells * radix)) / (radix - 1);
            steps[k] = w - previous;
            previous = w;
            cells *= radix;
        }

        return steps;

        // The chance of lying below the bounds for two independent points in one random cell out of so many.
        double SameCell(double count)
        {
            double whole = Math.Floor(low * count) / count;
            return whole + (low - whole) * Math.Clamp((high - whole) * count, 0, 1);
        }
    }
}
