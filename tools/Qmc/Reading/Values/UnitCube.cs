namespace SpecializedQmc.Tool.Reading;

/// <summary>Brings a table's values into [0, 1] or refuses them, and then undoes what rounding did to them.</summary>
static class UnitCube
{
    private static readonly Bounds Unit = new(0, 1);

    public static void Fit(Table table, ReadOptions options, List<string> notes)
    {
        if (options.Rescaling is Rescaling.ByRanks)
        {
            ReplaceByRanks(table);
            notes.Add("Replaced the values by their ranks. That makes each single coordinate even, whatever it was.");
            return;
        }

        Bounds[] extremes = [.. table.Columns.Select((_, column) => Bounds.Of(table[column]))];
        Bounds[] bounds = BoundsOfColumns(extremes, options.Rescaling, notes);
        var restorer = new FractionRestorer(table.Rows);
        for (int column = 0; column < bounds.Length; column++)
        {
            CheckWithin(table, column, extremes[column], bounds[column], options);
            double error = Precision.ErrorOf(table[column], extremes[column].Largest);
            if (bounds[column] != Unit)
            {
                error = Scale(table[column], bounds[column], error);
            }

            if (options.Tolerance is null)
            {
                restorer.Restore(table[column], error, table.Columns[column]);
            }
        }

        restorer.Note(notes);
    }

    private static Bounds[] BoundsOfColumns(Bounds[] extremes, Rescaling? rescaling, List<string> notes)
    {
        int columns = extremes.Length;
        switch (rescaling)
        {
            case Rescaling.ByExtremes:
                notes.Add("Rescaled each coordinate from its least and its greatest value.");
                return extremes;
            case Rescaling.ByBounds { Bounds: var given } when given.Length == 1 || given.Length == columns:
                notes.Add($"Rescaled from {Words.List(given, given.Length)}.");
                return given.Length == 1 ? [.. Enumerable.Repeat(given[0], columns)] : given;
            case Rescaling.ByBounds { Bounds.Length: var count }:
                string coordinates = Words.Count(columns, "coordinate");
                throw new FileException($"--rescale has {count} ranges for {coordinates}. Give one, or one for each.");
            default:
                return [.. Enumerable.Repeat(Unit, columns)];
        }
    }

    private static void CheckWithin(Table table, int column, Bounds extremes, Bounds bounds, ReadOptions options)
    {
        if (!bounds.IsProper)
        {
            throw new FileException($"The values of {table.Columns[column]} span {bounds}, which cannot be rescaled. Use --columns.");
        }

        double slack = (options.Tolerance ?? 0) * bounds.Width;
        if (IsOutside(extremes.Low) || IsOutside(extremes.High))
        {
            int row = table.Values[column].FindIndex(IsOutside);
            string cause = $"In {table.PlaceOfRow(row)}, {table.Columns[column]} is {table[column][row]}, outside {bounds}.";
            throw new FileException($"{cause} {CureForOutside(table, row, options)}");
        }

        bool IsOutside(double value) => value < bounds.Low - slack || value > bounds.High + slack;
    }

    private static string CureForOutside(Table table, int row, ReadOptions options)
    {
        if (options.Rescaling is not null)
        {
            return "Give --rescale wider bounds.";
        }

        const string Rescale = "Rescale the values with --rescale LOW:HIGH, min-max or ranks, or choose the columns with --columns.";
        bool allAreWhole = table.Values.All(values => values.TrueForAll(double.IsInteger));
        if (allAreWhole)
        {
            return $"{Rescale} If the file defines a lattice or a net, or has decimal commas, see --read-as and --separator.";
        }

        return row == 0 && table.Columns[0].Header is null ? $"{Rescale} If that row holds names, add --header yes." : Rescale;
    }

    /// <summary>Maps the values onto [0, 1], and returns their error there.</summary>
    private static double Scale(Span<double> values, Bounds bounds, double error)
    {
        foreach (ref double value in values)
        {
            value = Math.Clamp((value - bounds.Low) / bounds.Width, 0, 1);
        }

        // Scaling out, and now back, each round twice. That alone can move a value off the edge of its cell.
        const int Roundings = 4;
        return (error + Roundings * Precision.Epsilon * bounds.Largest) / bounds.Width;
    }

    /// <summary>Equal values share the mean of their ranks.</summary>
    private static void ReplaceByRanks(Table table)
    {
        int count = table.Rows;
        for (int column = 0; column < table.Columns.Length; column++)
        {
            double[] sorted = [.. table[column]];
            int[] rows = [.. Enumerable.Range(0, count)];
            Array.Sort(sorted, rows);
            for (int first = 0, end = 0; first < count; first = end)
            {
                while (end < count && sorted[end] == sorted[first])
                {
                    end++;
                }

                foreach (int row in rows.AsSpan(first..end))
                {
                    table[column][row] = (first + end) / (2.0 * count);
                }
            }
        }
    }
}
