namespace PaperStudy;

/// <summary>y = Intercept + Slope · x.</summary>
readonly record struct Line(double Intercept, double Slope)
{
    /// <summary>Least squares: the slope is Σ (x − x̄)(y − ȳ) / Σ (x − x̄)², and the line passes through (x̄, ȳ).</summary>
    public static Line Fit(double[] xs, double[] ys)
    {
        double meanX = xs.Average();
        double meanY = ys.Average();
        double products = xs.Zip(ys, (x, y) => (x - meanX) * (y - meanY)).Sum();
        double squares = xs.Sum(x => (x - meanX) * (x - meanX));
        double slope = products / squares;
        return new(meanY - slope * meanX, slope);
    }

    public double At(double x) => Intercept + Slope * x;
}
