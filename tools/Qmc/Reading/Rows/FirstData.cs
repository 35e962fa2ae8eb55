namespace SpecializedQmc.Tool.Reading;

/// <summary>Finds where the titles and the header end, and the data begin.</summary>
static class FirstData
{
    /// <summary>
    /// Data have their numbers where most rows do. A damaged row just above the first such row is data too: it must get an error,
    /// and not pass as a title or a header. Returns −1 if no row has a number.
    /// </summary>
    public static int IndexIn(List<Row> rows)
    {
        Row[] withNumbers = [.. rows.Where(row => row.NumericWidth > 0)];
        if (withNumbers.Length == 0)
        {
            return -1;
        }

        string usualPattern = Row.Commonest(withNumbers, PatternOf);
        int first = rows.FindIndex(row => PatternOf(row) == usualPattern);
        Row usual = rows[first];
        while (first > 0 && IsDamagedData(rows[first - 1], usual))
        {
            first--;
        }

        return first;
    }

    /// <summary>"-nn" for a label and two numbers.</summary>
    private static string PatternOf(Row row) =>
        string.Concat(row.Kinds[..row.NumericWidth].Select(kind => kind == CellKind.Number ? 'n' : '-'));

    private static bool IsDamagedData(Row row, Row usual)
    {
        IEnumerable<int> placesOfNumbers = Enumerable.Range(0, usual.NumericWidth).Where(place => usual.Kinds[place] == CellKind.Number);
        CellKind[] inTheirPlaces = [.. placesOfNumbers.Select(row.KindAt)];
        bool isAsWide = row.Width == usual.Width;

        // "0.5," or "run A,NaN"
        bool hasOnlyGaps = !inTheirPlaces.Contains(CellKind.Label)
            && (isAsWide || inTheirPlaces.Contains(CellKind.Number) || inTheirPlaces.Contains(CellKind.Missing));

        // "0,oops,1", but not "Seed,42"
        bool isMostlyValues = row.Count(CellKind.Number) + row.Count(CellKind.Missing) > row.Count(CellKind.Label);

        // "oops,0.5"
        bool holdsCoordinate = isAsWide && row.HasFraction;

        // "0.1;0.2" in a file of commas
        bool hasOtherSeparator = row.Count(CellKind.Label) == 0 && row.Cells[0].TrimStart() is ['0', '.' or ',' or ';', ..];
        return hasOnlyGaps || isMostlyValues || holdsCoordinate || hasOtherSeparator;
    }
}
