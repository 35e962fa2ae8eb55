namespace SpecializedQmc.Tool.Reading;

/// <summary>How a table lies in its file, judged from the rows at the top: where its data start, and what its columns are called.</summary>
/// <remarks>
/// <code>
/// Design 7,,,          a title
/// id,x,y,note          the header
/// 1,0.5,0.25,          the first data: 4 cells, of which 3 are its Width
/// 2,0.75,0.1,odd       the table's Width is 4, and its NumericWidth 3
/// </code>
/// </remarks>
/// <param name="RowWord">What the file's rows are called: "line" or "row".</param>
/// <param name="Data">The first rows of data.</param>
/// <param name="Header">The row with the names, if there is one.</param>
sealed record Layout(string RowWord, Row[] Data, Row? Header)
{
    /// <summary>How many rows are looked at. Titles and headers must end within them.</summary>
    public const int TopRows = 100;

    private const int LongestName = 80;

    /// <summary>The number of columns. A row with something beyond them is ragged.</summary>
    public int Width { get; } = Math.Max(Row.Commonest(Data, row => row.Width), Header?.Width ?? 0);

    /// <summary>The number of columns up to the last one with numbers. A row with fewer cells is ragged.</summary>
    public int NumericWidth { get; } =
        Math.Min(Row.Commonest(Data, row => row.NumericWidth), Row.Commonest(Data, row => row.Width));

    /// <summary>The names come from a row of text above the data, or else from a first row of numbers, or else from a comment.</summary>
    /// <param name="rows">The top rows that are not empty, and not comments.</param>
    /// <param name="comments">The comments among them, without their marks.</param>
    /// <param name="rowWord">What the file's rows are called.</param>
    /// <param name="options">The user's wishes.</param>
    /// <param name="notes">Receives any doubt.</param>
    public static Layout Of(List<Row> rows, List<Row> comments, string rowWord, ReadOptions options, List<string> notes)
    {
        int first = FirstData.IndexIn(rows);
        if (first < 0)
        {
            throw NoNumbers(rows, rowWord);
        }

        var bare = new Layout(rowWord, [.. rows[first..]], Header: null);
        Limits.CheckColumns(bare.Width);
        if (options.Header == Answer.No)
        {
            return bare;
        }

        if (bare.FindNames(rows[..first]) is { } names)
        {
            return new(rowWord, bare.Data, names);
        }

        // numpy.savetxt writes its header as a comment.
        Row? lastComment = comments.LastOrDefault(comment => comment.Number < bare.Data[0].Number);
        Row? namesInComment = lastComment is { NumericWidth: 0 } && lastComment.Width == bare.Width ? lastComment : null;
        bool startsWithNames = options.Header == Answer.Yes
            ? NumericHeader.IsMeant(bare.Data[0], hasTextAbove: first > 0 || namesInComment is not null, options)
            : NumericHeader.IsFirstOf(bare.Data, rowWord, notes);
        if (!startsWithNames)
        {
            return new(rowWord, bare.Data, namesInComment);
        }

        return bare.Data.Length > 1 ? new(rowWord, bare.Data[1..], bare.Data[0]) : throw NoNumbers(rows, rowWord);
    }

    public static string AsName(ReadOnlySpan<char> cell) => UserText.Shortened(cell.Trim(), LongestName);

    public string? NameOf(int column)
    {
        if (Header is null)
        {
            return null;
        }

        int cell = LacksIndexName(Header) ? column - 1 : column;
        return AsName(Header.Cells.ElementAtOrDefault(cell));
    }

    /// <summary>Whether a column has text, and nothing that is or resembles a number.</summary>
    public bool HoldsLabels(int column) =>
        Data.Any(row => row.KindAt(column) == CellKind.Label)
        && !Data.Any(row => row.KindAt(column) is CellKind.Number or CellKind.Malformed);

    private static FileException NoNumbers(List<Row> rows, string rowWord)
    {
        string example = rows is [.., var last] ? $"Its {rowWord} {last.Number} starts with {UserText.Quote(last.Cells[0])}. " : "";
        return new(
            $"It has no row of numbers among its first {TopRows}. {example}Give each point a row of plain numbers that does not start "
            + "with #, or pass over a longer title with --skip-lines.");
    }

    /// <summary>Of the rows that span the data, the one with the most different names: not a row of units, or of groups.</summary>
    private Row? FindNames(List<Row> above)
    {
        int mostCells = Data.Max(row => row.Cells.Length);
        return above
            .Where(row => (row.Width >= NumericWidth && row.Width <= mostCells) || LacksIndexName(row))
            .Reverse()
            .MaxBy(row => row.Cells[..row.Width].Where(cell => cell.Length > 0).Distinct().Count());
    }

    /// <summary>R's write.table gives the header no cell for the names of the rows.</summary>
    private bool LacksIndexName(Row header) =>
        header.Cells.Length == Data[0].Cells.Length - 1
        && header.Width == NumericWidth - 1
        && Data.All(row => row.Kinds[0] == CellKind.Label || long.TryParse(row.Cells[0], out _));
}
