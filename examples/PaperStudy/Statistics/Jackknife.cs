namespace PaperStudy;

/// <summary>The uncertainty of a statistic, from computing it again with each of R independent replicates left out.</summary>
static class Jackknife
{
    /// <summary>The squared standard error is (R − 1) / R · Σ (θ_r − θ̄)², where θ_r is the statistic without replicate r.</summary>
    public static Measured Of<T>(IReadOnlyList<T> replicates, Func<IReadOnlyList<T>, double> statistic)
    {
        int count = replicates.Count;
        double[] leftOut = [.. Enumerable.Range(0, count).Select(Without)];
        double mean = leftOut.Average();
        double sumOfSquares = leftOut.Sum(value => (value - mean) * (value - mean));
        return Measured.Around(statistic(replicates), Math.Sqrt(sumOfSquares * (count - 1) / count));

        double Without(int omitted) => statistic([.. replicates.Where((_, r) => r != omitted)]);
    }
}
