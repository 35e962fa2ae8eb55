namespace SpecializedQmc.Tool.Reading;

/// <summary>A row of a text file or a sheet, with the kind of each cell.</summary>
sealed class Row
{
    public Row(int number, string[] cells, NumberText numbers)
    {
        Number = number;
        Cells = cells;
        Kinds = Array.ConvertAll(cells, numbers.KindOf);
        Width = Array.FindLastIndex(Kinds, kind => kind != CellKind.Empty) + 1;
    }

    /// <summary>Its place in the file, from 1.</summary>
    public int Number { get; }

    public string[] Cells { get; }

    public CellKind[] Kinds { get; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Width { get; }

    /// <summary>The number of cells up to the last number.</summary>
    public int NumericWidth => Array.LastIndexOf(Kinds, CellKind.Number) + 1;

    public IEnumerable<string> Numbers => Cells.Where((_, index) => Kinds[index] == CellKind.Number);

    /// <summary>Whether a number is written with more than digits, as a count or a seed is not.</summary>
    public bool HasFraction => Numbers.Any(cell => !long.TryParse(cell, out _));

    /// <summary>The value that most rows have. Of two, the later wins, since titles come first.</summary>
    public static T Commonest<T>(IEnumerable<Row> rows, Func<Row, T> valueOf)
        where T : notnull => rows.Reverse().CountBy(valueOf).MaxBy(count => count.Value).Key;

    public CellKind KindAt(int index) => index < Kinds.Length ? Kinds[index] : CellKind.Empty;

    public int Count(CellKind kind) => Kinds.Count(other => other == kind);
}
