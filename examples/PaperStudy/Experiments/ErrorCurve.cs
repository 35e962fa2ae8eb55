namespace PaperStudy;

/// <summary>The error of one output against the sample size.</summary>
/// <remarks>
/// The points of one size are part of the next, so the errors along a curve are correlated, and the usual standard error of a
/// regression does not apply. Whole replicates are independent, so the jackknife leaves one out at every size at once.
/// </remarks>
sealed class ErrorCurve
{
    private readonly Output _output;

    /// <param name="output">What was integrated.</param>
    /// <param name="sizes">The sample sizes.</param>
    /// <param name="replicates">For each replicate, its mean at each size.</param>
    public ErrorCurve(Output output, long[] sizes, double[][] replicates)
    {
        _output = output;
        Sizes = sizes;
        LogSizes = [.. sizes.Select(size => Math.Log10(size))];
        LogErrors = LogErrorsOf(replicates);
        Fit = Line.Fit(LogSizes, LogErrors);
        Slope = Jackknife.Of(replicates, kept => Line.Fit(LogSizes, LogErrorsOf(kept)).Slope);
        MeanLogError = Jackknife.Of(replicates, kept => LogErrorsOf(kept).Average());
    }

    public long[] Sizes { get; }

    /// <summary>In base 10, like every logarithm here.</summary>
    public double[] LogSizes { get; }

    public double[] LogErrors { get; }

    public Line Fit { get; }

    /// <summary>The exponent in error ≈ C · n^slope.</summary>
    public Measured Slope { get; }

    public Measured MeanLogError { get; }

    /// <summary>The geometric mean of this error over that of an independent curve with the same sizes.</summary>
    public Measured RatioTo(ErrorCurve other)
    {
        double difference = MeanLogError.Value - other.MeanLogError.Value;
        double standardError = double.Hypot(MeanLogError.StandardError, other.MeanLogError.StandardError);
        return Measured.Around(difference, standardError).Map(double.Exp10);
    }

    private double[] LogErrorsOf(IReadOnlyList<double[]> replicates) =>
        [.. Sizes.Select((_, size) => Math.Log10(_output.Error([.. replicates.Select(means => means[size])])))];
}
