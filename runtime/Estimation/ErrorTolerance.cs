namespace SpecializedQmc;

/// <summary>How narrow the confidence interval of one output must be. Its half-width must be within either bound.</summary>
public sealed class ErrorTolerance
{
    /// <summary>Creates the tolerance. At least one bound must be positive.</summary>
    /// <param name="absolute">The largest half-width; 0 for none. An output whose integral may be 0 needs one.</param>
    /// <param name="relative">The largest half-width as a fraction of the mean's magnitude; 0 for none.</param>
    public ErrorTolerance(double absolute = 0, double relative = 0)
    {
        if (!(absolute >= 0 && relative >= 0 && absolute + relative > 0))
        {
            throw new ArgumentException(
                "Give a positive absolute or relative tolerance, and no negative one.",
                relative >= 0 ? nameof(absolute) : nameof(relative));
        }

        Absolute = absolute;
        Relative = relative;
    }

    internal double Absolute { get; }

    internal double Relative { get; }
}
