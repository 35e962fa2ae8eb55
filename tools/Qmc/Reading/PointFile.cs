using SpecializedQmc.Tool.Reading.Text;

namespace SpecializedQmc.Tool.Reading;

/// <summary>The points of a file, in the unit cube, and an account of how they were got.</summary>
/// <param name="Name">What to call the file.</param>
/// <param name="Table">The points, with the file's names and places.</param>
/// <param name="Points">The same, for the library's measures.</param>
/// <param name="Notes">A sentence for each thing that was skipped or changed.</param>
/// <param name="Tolerance">How far below the edge of a cell a value counts as lying on it.</param>
sealed record PointFile(string Name, Table Table, PointSet Points, IReadOnlyList<string> Notes, double Tolerance)
{
    private const string Readable = "Save the points as CSV, .npy or .xlsx.";

    /// <summary>The content decides the format, so a wrong extension does no harm, and a pipe needs none.</summary>
    /// <exception cref="FileException">The file is at fault. The message starts with its name.</exception>
    public static PointFile Read(Stream source, string name, ReadOptions options, IProgress<double> progress)
    {
        try
        {
            List<string> notes = [];
            using var file = new PeekedStream(source, progress);

            // The count is of points, which are then not the rows.
            Table table = ReadTable(file, name, options.Transposes ? options with { Count = null } : options, notes);
            if (table.Rows == 0)
            {
                throw new FileException("It has no whole row of numbers. Give a row for each point.");
            }

            table = ToPoints(table, options, notes);
            UnitCube.Fit(table, options, notes);
            double tolerance = options.Tolerance ?? 0;
            return new(name, table, table.ToPointSet(tolerance), notes, tolerance);
        }
        catch (FileException fault)
        {
            throw new FileException($"{name}: {fault.Message}");
        }
        catch (FormatException fault)
        {
            throw LibraryMessages.AboutFile(fault, name);
        }
    }

    private static Table ReadTable(PeekedStream file, string name, ReadOptions options, List<string> notes)
    {
        if (file.Start.IsEmpty)
        {
            throw new FileException($"It is empty. {Readable}");
        }

        if (file.Start.StartsWith(NpyHeader.Mark))
        {
            IdleOptions.NoteForArray(options, notes);
            return NpyReader.Read(file, options, notes);
        }

        if (WorkbookReader.IsWorkbook(file.Start))
        {
            IdleOptions.NoteForWorkbook(options, notes);
            return WorkbookReader.Read(file, options, notes);
        }

        TextEncoding encoding = TextEncoding.Of(file.Start);
        string start = encoding.Decode(file.Start);
        if (start.Contains('\0'))
        {
            throw new FileException($"It is not text, or a .npy or Excel file. If it is compressed, unpack it. Otherwise: {Readable}");
        }

        if (RulePointsReader.IsRule(start, name, options))
        {
            IdleOptions.NoteForRule(options, notes);
            return RulePointsReader.Read(file, name, options, notes);
        }

        IdleOptions.NoteForText(options, notes);
        return TextFileReader.Read(file, encoding, options, notes);
    }

    /// <summary>Leaves a row for each point and a column for each coordinate.</summary>
    private static Table ToPoints(Table table, ReadOptions options, List<string> notes)
    {
        if (options.Columns is null)
        {
            table = IndexColumns.Drop(table, mayLieOutside: options.Rescaling is not null, notes);
        }

        if (options.Transposes)
        {
            int count = Math.Min(table.Columns.Length, options.Count ?? int.MaxValue);
            notes.Add(count < table.Columns.Length ? $"Took the first {count:N0} columns as points." : "Took each column as a point.");
            return table.WithColumns(..count).Transposed();
        }

        if (table.Columns.Length > table.Rows)
        {
            notes.Add("There are more columns than rows. If each column is a point, add --transpose.");
        }

        return table;
    }
}
