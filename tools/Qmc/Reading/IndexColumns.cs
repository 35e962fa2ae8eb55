namespace SpecializedQmc.Tool.Reading;

/// <summary>Finds the row numbers that pandas, R and people put before the coordinates.</summary>
static class IndexColumns
{
    /// <summary>A file that went through pandas twice has two.</summary>
    public static Table Drop(Table table, bool mayLieOutside, List<string> notes)
    {
        while (table.Columns.Length > 1 && IsIndex(table.Columns[0], table.Values[0], mayLieOutside))
        {
            notes.Add($"Skipped {table.Columns[0]}, which numbers the rows.");
            table = table.WithColumns(1..);
        }

        return table;
    }

    private static bool IsIndex(Column column, List<double> values, bool mayLieOutside)
    {
        if (!values.TrueForAll(double.IsInteger))
        {
            return false;
        }

        // pandas and R give an index no name, and then pandas calls it "Unnamed: 0". Its rows may have been shuffled or filtered.
        if (column.Header is { } header && (header.Length == 0 || header.StartsWith("Unnamed: ", StringComparison.Ordinal)))
        {
            return true;
        }

        // Rows that were skipped or deleted leave gaps.
        bool rises = values.Count > 1 && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
        bool countsUp = rises && values[^1] - values[0] < 2 * values.Count;
        bool leavesUnitRange = values[^1] > 1;
        if (countsUp && mayLieOutside)
        {
            const string Cure = "Choose the coordinates with --columns, which counts from 1.";
            throw new FileException($"The values of {column} count up, so it may number the rows, or be a coordinate. {Cure}");
        }

        return countsUp && leavesUnitRange;
    }
}
