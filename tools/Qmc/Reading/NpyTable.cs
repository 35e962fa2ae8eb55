using System.Runtime.InteropServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>Reads NumPy's arrays of floats.</summary>
static class NpyTable
{
    private const int ValuesPerRead = 1 << 14;

    public static Table Read(PeekedStream file, ReadOptions options, List<string> notes)
    {
        try
        {
            return Read(file, NpyHeader.Read(file), options, notes);
        }
        catch (EndOfStreamException)
        {
            throw new FileException("It ends before its array does. Save or copy it again.");
        }
    }

    private static Table Read(PeekedStream file, NpyHeader header, ReadOptions options, List<string> notes)
    {
        if (header.Rows == 0 || header.Columns == 0)
        {
            throw new FileException($"The array has the shape ({header.Rows}, {header.Columns}), so it is empty. Save at least one point.");
        }

        long rows = Math.Min(header.Rows, options.Count ?? long.MaxValue);
        Limits.CheckColumns(header.Columns);
        Limits.CheckSize(rows, header.Columns);
        Column[] columns = [.. Enumerable.Range(0, (int)header.Columns).Select(Column.At)];
        int[] chosen = options.Columns?.Among(columns, notes) ?? [.. Enumerable.Range(0, columns.Length)];

        List<double> values = header.IsByColumn ? ReadByColumn(file, header, (int)rows) : ReadValues(file, header, rows * columns.Length);
        if (rows < header.Rows)
        {
            notes.Add($"Took the first {rows:N0} of {header.Rows:N0} rows.");
        }
        else if (file.ReadByte() >= 0)
        {
            throw new FileException("More follows the array, as when several are saved to one file. Save one array in each.");
        }

        return ToTable(values, columns, chosen, $"a .npy file of {8 * header.BytesPerValue}-bit floats", options, notes);
    }

    /// <summary>Keeps the chosen columns, and refuses or skips each row with a NaN or an infinity in them.</summary>
    private static Table ToTable(List<double> values, Column[] columns, int[] chosen, string format, ReadOptions options, List<string> notes)
    {
        var rows = new RowCollector([.. chosen.Select(index => columns[index])], "row", options);
        double[] point = new double[chosen.Length];
        for (int row = 0; row < values.Count / columns.Length; row++)
        {
            string? fault = null;
            for (int j = 0; j < chosen.Length; j++)
            {
                point[j] = values[row * columns.Length + chosen[j]];
                fault ??= double.IsFinite(point[j]) ? null : $"{columns[chosen[j]]} is {point[j]}, not a finite number";
            }

            rows.Add(row + 1, point, fault);
        }

        return rows.Finish(format, notes);
    }

    /// <summary>Reads the first <paramref name="rows"/> of each column, and gives them row after row.</summary>
    private static List<double> ReadByColumn(PeekedStream file, NpyHeader header, int rows)
    {
        List<double> byColumn = [];
        for (int column = 0; column < header.Columns; column++)
        {
            byColumn.AddRange(ReadValues(file, header, rows));
            for (long left = header.Rows - rows; left > 0; left -= ValuesPerRead)
            {
                ReadValues(file, header, Math.Min(left, ValuesPerRead));
            }
        }

        List<double> byRow = new(byColumn.Count);
        for (int row = 0; row < rows; row++)
        {
            for (int place = row; place < byColumn.Count; place += rows)
            {
                byRow.Add(byColumn[place]);
            }
        }

        return byRow;
    }

    private static List<double> ReadValues(PeekedStream file, NpyHeader header, long count)
    {
        // Memory follows the bytes that are there, and not what a header claims.
        long present = file.KnownLength / header.BytesPerValue ?? ValuesPerRead;
        List<double> values = new((int)Math.Min(count, present));
        byte[] buffer = new byte[Math.Min(count, ValuesPerRead) * header.BytesPerValue];
        while (values.Count < count)
        {
            Span<byte> bytes = buffer.AsSpan(0, (int)Math.Min(count - values.Count, ValuesPerRead) * header.BytesPerValue);
            file.ReadExactly(bytes);
            Append(bytes, header, values);
        }

        return values;
    }

    private static void Append(Span<byte> bytes, NpyHeader header, List<double> values)
    {
        if (header.IsLittleEndian != BitConverter.IsLittleEndian)
        {
            for (int place = 0; place < bytes.Length; place += header.BytesPerValue)
            {
                bytes.Slice(place, header.BytesPerValue).Reverse();
            }
        }

        if (header.BytesPerValue == sizeof(double))
        {
            values.AddRange(MemoryMarshal.Cast<byte, double>(bytes));
            return;
        }

        foreach (float value in MemoryMarshal.Cast<byte, float>(bytes))
        {
            values.Add(value);
        }
    }
}
