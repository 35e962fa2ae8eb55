namespace SpecializedQmc.Tool.Reading;

/// <summary>How a table lies in its file, judged from the rows at the top: where its data start, and what its columns are called.</summary>
/// <param name="RowWord">What the file's rows are called: "line" or "row".</param>
/// <param name="Data">The first rows of data.</param>
/// <param name="Header">The row with the names, if there is one.</param>
sealed record Layout(string RowWord, Row[] Data, Row? Header)
{
    /// <summary>How many rows are looked at. Titles and headers must end within them.</summary>
    public const int TopRows = 100;

    private const int LongestName = 80;

    /// <summary>The number of columns. A row with something beyond them is ragged.</summary>
    public int Width { get; } = Math.Max(Commonest(Data, row => row.Width), Header?.Width ?? 0);

    /// <summary>The number of columns up to the last one with numbers. A row with fewer cells is ragged.</summary>
    public int NumericWidth { get; } = Math.Min(Commonest(Data, row => row.NumericWidth), Commonest(Data, row => row.Width));

    /// <param name="rows">The top rows that are not empty, and not comments.</param>
    /// <param name="comments">The comments among them, without their marks.</param>
    /// <param name="rowWord">What the file's rows are called.</param>
    /// <param name="options">The user's wishes.</param>
    /// <param name="notes">Receives any doubt.</param>
    public static Layout Of(List<Row> rows, List<Row> comments, string rowWord, ReadOptions options, List<string> notes)
    {
        int first = FindFirstData(rows);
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

        if (options.Header == Answer.Yes || NumericHeader.IsFirstOf(bare.Data, rowWord, notes))
        {
            return bare.Data.Length > 1 ? new(rowWord, bare.Data[1..], bare.Data[0]) : throw NoNumbers();
        }

        // numpy.savetxt writes its header as a comment.
        Row? comment = comments.LastOrDefault(comment => comment.Number < bare.Data[0].Number);
        return new(rowWord, bare.Data, comment?.Width == bare.Width ? comment : null);
    }

    public string? NameOf(int column)
    {
        if (Header is null)
        {
            return null;
        }

        int cell = LacksIndexName(Header) ? column - 1 : column;
        return UserText.Shortened(Header.Cells.ElementAtOrDefault(cell).AsSpan().Trim(), LongestName);
    }

    private static FileException NoNumbers() => new(
        $"It has no row of numbers among its first {TopRows}. Give a row for each point, or pass over a longer title with --skip-lines.");

    /// <summary>The value that most rows have. Of two, the later wins, since titles come first.</summary>
    private static T Commonest<T>(IEnumerable<Row> rows, Func<Row, T> valueOf)
        where T : notnull => rows.Reverse().CountBy(valueOf).MaxBy(count => count.Value).Key;

    /// <summary>
    /// Data have their numbers where most rows do. A damaged row just above them counts too: it must get an error, and not pass as a title.
    /// </summary>
    private static int FindFirstData(List<Row> rows)
    {
        Row[] withNumbers = [.. rows.Where(row => row.NumericWidth > 0)];
        if (withNumbers.Length == 0)
        {
            throw NoNumbers();
        }

        string usual = Commonest(withNumbers, PlacesOfNumbers);
        int first = rows.FindIndex(row => PlacesOfNumbers(row) == usual);
        int width = rows[first].Width;
        while (first > 0 && IsDamagedData(rows[first - 1], width))
        {
            first--;
        }

        return first;

        static string PlacesOfNumbers(Row row) => string.Concat(row.Kinds[..row.NumericWidth].Select(kind => kind == CellKind.Number ? 'n' : '-'));
    }

    private static bool IsDamagedData(Row row, int width)
    {
        int values = row.Count(CellKind.Number) + row.Count(CellKind.Missing);
        return row.Count(CellKind.Label) == 0 && (values > 0 || row.Width == width)
            || values > row.Count(CellKind.Label)
            || (row.HasFraction && row.Width == width);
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
