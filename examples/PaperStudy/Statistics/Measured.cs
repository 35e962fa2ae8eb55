namespace PaperStudy;

/// <summary>A value with an interval that covers the truth about 95 % of the time.</summary>
readonly record struct Measured(double Value, double Low, double High)
{
    /// <summary>How many standard errors an interval reaches to each side.</summary>
    private const double Reach = 2;

    public double StandardError => (High - Low) / (2 * Reach);

    public static Measured Around(double value, double standardError) =>
        new(value, value - Reach * standardError, value + Reach * standardError);

    public bool Covers(double value) => Low <= value && value <= High;

    /// <summary>The value and its interval under a function that only rises or only falls.</summary>
    public Measured Map(Func<double, double> monotone)
    {
        double ofLow = monotone(Low);
        double ofHigh = monotone(High);
        return new(monotone(Value), Math.Min(ofLow, ofHigh), Math.Max(ofLow, ofHigh));
    }
}
