namespace SpecializedQmc.Tool.Reading;

/// <summary>A range of values, with both its ends.</summary>
readonly record struct Bounds(double Low, double High)
{
    public double Width => High - Low;

    /// <summary>The greatest distance of a value from 0.</summary>
    public double Largest => Math.Max(Math.Abs(Low), Math.Abs(High));

    public bool IsProper => double.IsNormal(Width) && Width > 0;

    /// <summary>The least and the greatest of some values.</summary>
    public static Bounds Of(ReadOnlySpan<double> values)
    {
        double low = values[0];
        double high = values[0];
        foreach (double value in values)
        {
            low = double.MinNative(low, value);
            high = double.MaxNative(high, value);
        }

        return new(low, high);
    }

    public override string ToString() => $"[{Low}, {High}]";
}
