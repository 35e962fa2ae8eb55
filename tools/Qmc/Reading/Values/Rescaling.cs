namespace SpecializedQmc.Tool.Reading;

/// <summary>How the user asks for values to be brought into [0, 1].</summary>
abstract record Rescaling
{
    /// <summary>Reads "min-max", "ranks", "LOW:HIGH", or one such range for each coordinate with commas between.</summary>
    public static Rescaling? Parse(string text)
    {
        switch (text.ToLowerInvariant())
        {
            case "min-max":
                return new ByExtremes();
            case "ranks":
                return new ByRanks();
            default:
                Bounds[] bounds = Array.ConvertAll(text.Split(','), ParseBounds);
                return bounds.All(range => range.IsProper) ? new ByBounds(bounds) : null;
        }
    }

    private static Bounds ParseBounds(string text) =>
        text.Split(':') is [var low, var high] ? new(NumberOrNaN(low), NumberOrNaN(high)) : default;

    private static double NumberOrNaN(string text) => NumberText.Point.TryParse(text, out double number) ? number : double.NaN;

    /// <summary>From one range for all coordinates, or one for each.</summary>
    public sealed record ByBounds(Bounds[] Bounds) : Rescaling;

    /// <summary>From each coordinate's least and greatest value.</summary>
    public sealed record ByExtremes : Rescaling;

    /// <summary>The value of rank r, from 0, becomes (r + ½) / n.</summary>
    public sealed record ByRanks : Rescaling;
}
