namespace SpecializedQmc.Statistics;

/// <param name="OfPoint">σ², the variance of one value.</param>
/// <param name="OfReplicate">The variance of one replicate's mean.</param>
internal readonly record struct Variances(double OfPoint, double OfReplicate);

/// <summary>Unbiased estimates of both variances, from all R replicates and with each one left out.</summary>
internal sealed class ReplicateVariances
{
    /// <param name="centred">The mean of a centred value z.</param>
    /// <param name="square">The mean of z².</param>
    public ReplicateVariances(Estimate centred, Estimate square)
    {
        int replicates = centred.ReplicateMeans.Count;
        double[] squaredDeviations = [.. centred.ReplicateMeans.Select(mean => (mean - centred.Mean) * (mean - centred.Mean))];
        double sumOfSquares = squaredDeviations.Sum();
        All = From(centred.Mean, square.Mean, sumOfSquares, replicates);
        LeftOut = [.. Enumerable.Range(0, replicates).Select(Without)];

        Variances Without(int r) => From(
            Jackknife.MeanWithout(centred, r),
            Jackknife.MeanWithout(square, r),
            Math.Max(sumOfSquares - squaredDeviations[r] * replicates / (replicates - 1), 0),
            replicates - 1);
    }

    public Variances All { get; }

    public Variances[] LeftOut { get; }

    /// <summary>
    /// The standard error of the logarithm of a variance. A few replicates rarely show how heavy their tails are, so it is
    /// not taken to be less than for normal ones, √(2 / (R − 1)).
    /// </summary>
    public double ErrorOfLog(double byJackknife) => Math.Max(byJackknife, Math.Sqrt(2.0 / (LeftOut.Length - 1)));

    private static Variances From(double mean, double meanSquare, double sumOfSquares, int replicates)
    {
        // σ² = E[z²] − μ², and the square of the estimated mean exceeds μ² by that mean's variance.
        double ofReplicate = sumOfSquares / (replicates - 1);
        return new(meanSquare - mean * mean + ofReplicate / replicates, ofReplicate);
    }
}
