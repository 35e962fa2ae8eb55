namespace SpecializedQmc.Tool.Reading;

enum FileKind
{
    Table,
    Lattice,
    Net,
    Col,
}

enum Separator
{
    Tab,
    Semicolon,
    Comma,
    Bar,
    Spaces,
}

enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What the user says about a file. What is null is found from the file itself.</summary>
sealed record ReadOptions
{
    public FileKind? Kind { get; init; }

    public Separator? Separator { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public Answer? Header { get; init; }

    public string? Sheet { get; init; }

    public int SkipLines { get; init; }

    public bool SkipsBadRows { get; init; }

    public ColumnChoice? Columns { get; init; }

    /// <summary>The most points to read.</summary>
    public int? Count { get; init; }

    public bool Transposes { get; init; }

    public Rescaling? Rescaling { get; init; }

    public double? Tolerance { get; init; }
}
