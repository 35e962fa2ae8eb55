namespace SpecializedQmc.Tool.Reading;

/// <summary>Finds the row numbers that pandas, R and people put before the coordinates.</summary>
static class IndexColumns
{
    /// <summary>A file that went through pandas twice has two.</summary>
    public static void Drop(Table table, bool mayLieOutside, List<string> notes)
    {
        int count = 0;
        while (count < table.Columns.Length - 1 && IsIndex(table, count, mayLieOutside))
        {
            notes.Add($"Skipped {table.Columns[count]}, which numbers the rows.");
            count++;
        }

        if (count > 0)
        {
            table.Keep([.. Enumerable.Range(count, table.Columns.Length - count)]);
        }
    }

    private static bool IsIndex(Table table, int column, bool mayLieOutside)
    {
        IEnumerable<int> rows = Enumerable.Range(0, table.Rows);
        if (!rows.All(row => double.IsInteger(table[row, column])))
        {
            return false;
        }

        // pandas and R give an index no name, and then pandas calls it "Unnamed: 0". Its rows may have been shuffled or filtered.
        string? header = table.Columns[column].Header;
        if (header is not null && (header.Length == 0 || header.StartsWith("Unnamed: ", StringComparison.Ordinal)))
        {
            return true;
        }

        bool counts = rows.All(row => table[row, column] == table[0, column] + row);
        bool leavesUnitRange = table[table.Rows - 1, column] > 1;
        if (table.Rows < 2 || !counts || !leavesUnitRange)
        {
            return false;
        }

        return !mayLieOutside
            ? true
            : throw new FileException(
                $"The values of {table.Columns[column]} count up by 1, so it may number the rows, or be a coordinate to rescale. "
                + "Name the coordinates with --columns, as in --columns 2-4.");
    }
}
