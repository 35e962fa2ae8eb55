namespace PaperStudy;

/// <summary>One output of an integrand, and its integral if that is known.</summary>
sealed record Output(string Name, double? Exact)
{
    public string ErrorName => Exact is null ? "variance" : "MSE";

    /// <summary>The mean squared error of the replicates' means, or their variance if the integral is not known.</summary>
    public double Error(IReadOnlyList<double> means)
    {
        double centre = Exact ?? means.Average();
        int degreesOfFreedom = Exact is null ? means.Count - 1 : means.Count;
        return means.Sum(mean => (mean - centre) * (mean - centre)) / degreesOfFreedom;
    }

    /// <summary>An error cannot be negative and its noise is relative, so its interval is that of its logarithm.</summary>
    public Measured ErrorWithInterval(IReadOnlyList<double> means)
    {
        Measured error = Jackknife.Of(means, Error);
        double relativeNoise = error.Value == 0 ? 0 : error.StandardError / error.Value;
        return Measured.Around(0, relativeNoise).Map(log => error.Value * Math.Exp(log));
    }

    /// <summary>One error from each batch of as many replicates as the paper takes.</summary>
    public double[] BatchErrors(double[] means) => [.. means.Chunk(Printed.Replicates).Select(Error)];
}
