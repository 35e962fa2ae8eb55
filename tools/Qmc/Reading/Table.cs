using System.Runtime.InteropServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>A column of a file.</summary>
/// <param name="Place">Where it is, such as "column 3".</param>
/// <param name="Header">Its name in the file: empty if its cell of the header is, and null if there is no header.</param>
sealed record Column(string Place, string? Header = null)
{
    public string Name => string.IsNullOrEmpty(Header) ? Place : Header;

    public static Column At(int index) => new($"column {index + 1}");

    public override string ToString() => string.IsNullOrEmpty(Header) ? Place : $"{Place} ({UserText.Quote(Header)})";
}

/// <summary>The finite numbers of a file, with the place of each for messages.</summary>
/// <param name="Format">What kind of file it was, such as "text separated by commas".</param>
/// <param name="Columns">At least one.</param>
/// <param name="Values">Those of each column.</param>
/// <param name="PlaceOfRow">Where a row is in the file, such as "line 7".</param>
sealed record Table(string Format, Column[] Columns, List<double>[] Values, Func<int, string> PlaceOfRow)
{
    public int Rows => Values[0].Count;

    /// <summary>One for each row, or none at all.</summary>
    public IReadOnlyList<string> RowNames { get; init; } = [];

    /// <summary>A column's values, which may be changed in place.</summary>
    public Span<double> this[int column] => CollectionsMarshal.AsSpan(Values[column]);

    public Table WithColumns(Range kept) => this with { Columns = Columns[kept], Values = Values[kept] };

    public Table Transposed()
    {
        Limits.CheckColumns(Rows);
        IEnumerable<int> rows = Enumerable.Range(0, Rows);
        Column[] formerRows = [.. rows.Select(row => new Column(PlaceOfRow(row), RowNames.ElementAtOrDefault(row)))];
        List<double>[] values = [.. rows.Select(row => Values.Select(column => column[row]).ToList())];
        return new(Format, formerRows, values, row => $"{Columns[row]}");
    }

    /// <summary>The values must be within the tolerance of [0, 1] by now.</summary>
    public PointSet ToPointSet(double tolerance)
    {
        double[] byDimension = GC.AllocateUninitializedArray<double>(Rows * Columns.Length);
        for (int column = 0; column < Columns.Length; column++)
        {
            Values[column].CopyTo(byDimension, column * Rows);
        }

        return PointSet.Adopt(byDimension, Columns.Length, tolerance);
    }
}
