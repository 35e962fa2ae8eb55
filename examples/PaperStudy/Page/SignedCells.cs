namespace PaperStudy;

static class SignedCells
{
    /// <summary>Blue if the whole interval is below 0, and red if it is above.</summary>
    public static Cell Of(Measured measured, string text) => measured switch
    {
        { High: < 0 } => new(text, Tint.Blue),
        { Low: > 0 } => new(text, Tint.Red),
        _ => new(text),
    };
}
