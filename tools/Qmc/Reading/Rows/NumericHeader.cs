namespace SpecializedQmc.Tool.Reading;

/// <summary>pandas calls the columns of a plain array 0, 1, 2 and so on, so a header can look like a point.</summary>
static class NumericHeader
{
    /// <summary>The user says that there is a header. But text above the first row may be it, and no point must be lost.</summary>
    public static bool IsMeant(Row first, bool hasTextAbove, ReadOptions options)
    {
        bool cannotBePoint = options.Rescaling is null && first.Cells.Any(cell => int.TryParse(cell, out int number) && number > 1);
        return !hasTextAbove || CountingCells(first) is not null || cannotBePoint;
    }

    /// <exception cref="FileException">The first row can be either.</exception>
    public static bool IsFirstOf(Row[] rows, string rowWord, List<string> notes)
    {
        Row first = rows[0];
        if (rows.Length == 1 || CountingCells(first) is not { } cells)
        {
            return false;
        }

        bool leavesUnitRange = int.Parse(cells[^1]) > 1;
        bool standsOverIndex = first.Kinds[0] != CellKind.Number && rows[1].Kinds[0] == CellKind.Number;
        if (standsOverIndex || (leavesUnitRange && rows.Any(row => row.HasFraction)))
        {
            return true;
        }

        // Nearly every unscrambled sequence in one dimension starts so, and must be readable with no option.
        if (cells.Length == 1)
        {
            notes.Add($"Took the {cells[0]} in {rowWord} {first.Number} as a point. If it names the column, add --header yes.");
            return false;
        }

        string shown = UserText.Quote(string.Join(", ", cells));
        string cause = $"The values {shown} in {rowWord} {first.Number} may be a point, or the names of the columns.";
        throw new FileException($"{cause} Add --header yes or --header no.");
    }

    /// <summary>The cells after any name of an index, if they count up from 0 or 1.</summary>
    private static string[]? CountingCells(Row row)
    {
        bool namesIndex = row.Kinds[0] is CellKind.Empty or CellKind.Label;
        string[] cells = row.Cells[(namesIndex ? 1 : 0)..row.Width];
        return CountsFrom(0, cells) || CountsFrom(1, cells) ? cells : null;
    }

    private static bool CountsFrom(int start, string[] cells) =>
        cells.Length > 0 && cells.Index().All(cell => cell.Item.Trim() == $"{start + cell.Index}");
}
