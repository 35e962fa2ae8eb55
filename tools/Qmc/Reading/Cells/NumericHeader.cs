namespace SpecializedQmc.Tool.Reading;

/// <summary>pandas calls the columns of a plain array 0, 1, 2 and so on, so a header can look like a point.</summary>
static class NumericHeader
{
    /// <exception cref="FileException">The first row can be either.</exception>
    public static bool IsFirstOf(Row[] rows, string rowWord, List<string> notes)
    {
        Row first = rows[0];
        bool namesIndex = first.Kinds[0] is CellKind.Empty or CellKind.Label;
        string[] cells = first.Cells[(namesIndex ? 1 : 0)..first.Width];
        if (rows.Length == 1 || !(CountsFrom(0, cells) || CountsFrom(1, cells)))
        {
            return false;
        }

        bool leavesUnitRange = int.Parse(cells[^1]) > 1;
        bool standsOverIndex = namesIndex && rows[1].Kinds[0] == CellKind.Number;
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
        throw new FileException(
            $"The values {shown} in {rowWord} {first.Number} may be a point, or the names of the columns. Add --header yes or --header no.");
    }

    private static bool CountsFrom(int start, string[] cells) =>
        cells.Length > 0 && cells.Index().All(cell => cell.Item.Trim() == $"{start + cell.Index}");
}
