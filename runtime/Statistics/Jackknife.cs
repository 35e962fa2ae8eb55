using SpecializedQmc.Estimation;

namespace SpecializedQmc.Statistics;

/// <summary>
/// The error of a statistic θ from its values θ_r with replicate r left out. For R replicates, its variance is
/// (R − 1) / R · Σ (θ_r − their mean)².
/// </summary>
internal static class Jackknife
{
    /// <summary>The standard error, and each replicate's pull: leaving out one that pulls θ up makes θ_r low.</summary>
    public static (double Error, double[] Pulls) Of(double[] leftOut)
    {
        double[] pulls = Array.ConvertAll(leftOut, value => leftOut[0] - value);
        return ((pulls.Length - 1) * SumOfSquares.StandardErrorOfMean(pulls), pulls);
    }

    public static (double Value, double Error, double[] Pulls) OfMeans(
        IReadOnlyList<Estimate> estimates, Func<ReadOnlySpan<double>, double> function)
    {
        double value = Evaluate([.. estimates.Select(estimate => estimate.Mean)]);
        double[] leftOut = new double[estimates[0].ReplicateMeans.Count];
        for (int r = 0; r < leftOut.Length; r++)
        {
            leftOut[r] = Evaluate([.. estimates.Select(estimate => MeanWithout(estimate, r))]);
        }

        (double error, double[] pulls) = Of(leftOut);
        return (value, error, pulls);

        double Evaluate(double[] means)
        {
            double result = function(means);
            return double.IsFinite(result) ? result : throw NotFinite(result, means);
        }
    }

    public static double MeanWithout(Estimate estimate, int replicate)
    {
        IReadOnlyList<double> means = estimate.ReplicateMeans;
        double mean = estimate.Mean + (estimate.Mean - means[replicate]) / (means.Count - 1);

        // If only this replicate saw a rare event, the others' mean is exactly 0, and a ratio must not divide by rounding noise.
        const double Noise = 1.0 / (1L << 50);
        return Math.Abs(mean) < Noise * Math.Abs(estimate.Mean) ? 0 : mean;
    }

    private static NotFiniteNumberException NotFinite(double result, double[] means)
    {
        const int MostShown = 8;
        IEnumerable<string> shown = means.Take(MostShown).Select(mean => FormattableString.Invariant($"{mean}"));
        string cause = FormattableString.Invariant($"The function gave {result} at the means {string.Join(", ", shown)}.");
        return new($"{cause} It must be finite there, also with one replicate left out. If a mean is near 0, use more points.", result);
    }
}
