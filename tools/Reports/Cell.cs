namespace SpecializedQmc.Reports;

/// <summary>The background of a table cell. The text above each table says what it means there.</summary>
enum Tint
{
    None,
    Yellow,
    Blue,
    Red,
}

/// <summary>A table cell. Its text is never read as markup, and may have several lines.</summary>
sealed record Cell(string Text, Tint Tint = Tint.None)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell MarkedIf(bool isMarked, string text) => new(text, isMarked ? Tint.Yellow : Tint.None);
}
