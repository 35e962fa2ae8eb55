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

        Bounds[] bounds = BoundsOfColumns(table, options.Rescaling, notes);
        CheckWithin(table, bounds, options);

        var rounding = new Rounding(table.Rows);
        for (int column = 0; column < bounds.Length; column++)
        {
            double[] values = table.CopyColumn(column);
            double error = Precision.ErrorOf(values);
            if (bounds[column] != Unit)
            {
                error = Scale(values, bounds[column], error);
            }

            if (options.Tolerance is null)
            {
                rounding.Undo(values, error, table.Columns[column]);
            }

            table.SetColumn(column, values);
        }

        rounding.Note(notes);
    }

    private static Bounds[] BoundsOfColumns(Table table, Rescaling? rescaling, List<string> notes)
    {
        int columns = table.Columns.Length;
        switch (rescaling)
        {
            case Rescaling.ByExtremes:
                notes.Add("Rescaled each coordinate from its least and its greatest value.");
                return [.. Enumerable.Range(0, columns).Select(column => Extremes(table, column))];
            case Rescaling.ByBounds { Bounds: var given } when given.Length == 1 || given.Length == columns:
                notes.Add($"Rescaled from {Words.List(given, given.Length)}.");
                return given.Length == 1 ? [.. Enumerable.Repeat(given[0], columns)] : given;
            case Rescaling.ByBounds { Bounds.Length: var count }:
                throw new FileException($"--rescale has {count} ranges for {Words.Count(columns, "coordinate")}. Give one, or one for each.");
            default:
                return [.. Enumerable.Repeat(Unit, columns)];
        }
    }

    private static Bounds Extremes(Table table, int column)
    {
        double[] values = table.CopyColumn(column);
        var extremes = new Bounds(values.Min(), values.Max());
        return extremes.IsProper
            ? extremes
            : throw new FileException(
                $"The values of {table.Columns[column]} span {extremes}, which cannot be rescaled. Leave it out with --columns.");
    }

    private static void CheckWithin(Table table, Bounds[] bounds, ReadOptions options)
    {
        double tolerance = options.Tolerance ?? 0;
        ReadOnlySpan<double> values = table.Values;
        for (int row = 0, place = 0; place < values.Length; row++)
        {
            for (int column = 0; column < bounds.Length; column++, place++)
            {
                Bounds range = bounds[column];
                double slack = tolerance * range.Width;
                if (values[place] < range.Low - slack || values[place] > range.High + slack)
                {
                    string cause = $"In {table.PlaceOf(row, column)} is {values[place]}, outside {range}.";
                    throw new FileException($"{cause} {CureForOutside(table, row, options)}");
                }
            }
        }
    }

    private static string CureForOutside(Table table, int row, ReadOptions options)
    {
        if (options.Rescaling is not null)
        {
            return "Give --rescale wider bounds.";
        }

        const string Rescale = "Rescale the values with --rescale LOW:HIGH, min-max or ranks, or choose the columns with --columns.";
        bool allAreWhole = Enumerable.Range(0, table.Rows).All(any => double.IsInteger(table[any, table.Columns.Length - 1]));
        if (allAreWhole)
        {
            return $"{Rescale} If the file defines a lattice or a net, or has decimal commas, see --read-as and --separator.";
        }

        return row == 0 ? $"{Rescale} If that row holds names, add --header yes." : Rescale;
    }

    /// <summary>Maps the values onto [0, 1], and returns their error there.</summary>
    private static double Scale(double[] values, Bounds bounds, double error)
    {
        foreach (ref double value in values.AsSpan())
        {
            value = Math.Clamp((value - bounds.Low) / bounds.Width, 0, 1);
        }

        // Scaling out, and now back, each round twice. That alone can move a value off the edge of its cell.
        const int Roundings = 4;
        double largest = Math.Max(Math.Abs(bounds.Low), Math.Abs(bounds.High));
        return (error + Roundings * Precision.Epsilon * largest) / bounds.Width;
    }

    /// <summary>Equal values share the mean of their ranks.</summary>
    private static void ReplaceByRanks(Table table)
    {
        int count = table.Rows;
        for (int column = 0; column < table.Columns.Length; column++)
        {
            double[] sorted = table.CopyColumn(column);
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
                    table[row, column] = (first + end) / (2.0 * count);
                }
            }
        }
    }
}
