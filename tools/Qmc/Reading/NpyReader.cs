using System.Runtime.InteropServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>Reads NumPy's arrays of floats.</summary>
static class NpyReader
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

        // Fortran order has all of one column before the next, so the rows that are not wanted lie in between.
        long rowsToRead = header.IsByColumn ? header.Rows : rows;
        string cure = header.IsByColumn ? "Save fewer, or save them in C order and use --count." : Limits.TakeFewer;
        Limits.CheckSize(rowsToRead, header.Columns, cure);

        int[] chosen = ColumnChoice.AmongUnnamed((int)header.Columns, options.Columns, notes);
        List<double> values = ReadValues(file, header, rowsToRead * header.Columns);
        if (rows < header.Rows)
        {
            notes.Add($"Took the first {rows:N0} of {header.Rows:N0} rows.");
        }
        else if (file.ReadByte() >= 0)
        {
            throw new FileException("More follows the array, as when several are saved to one file. Save one array in each.");
        }

        var collector = new RowCollector(Array.ConvertAll(chosen, Column.At), "row", options);
        collector.Expect(rows);
        Collect(values, header, (int)rows, chosen, collector);
        return collector.Finish($"a .npy file of {8 * header.BytesPerValue}-bit floats", notes);
    }

    /// <summary>Passes on the chosen columns of each row, with any NaN or infinity among them as its fault.</summary>
    private static void Collect(List<double> values, NpyHeader header, int rows, int[] chosen, RowCollector collector)
    {
        (long rowStep, long columnStep) = header.IsByColumn ? (1, header.Rows) : (header.Columns, 1L);
        double[] point = new double[chosen.Length];
        for (int row = 0; row < rows; row++)
        {
            string? fault = null;
            for (int j = 0; j < chosen.Length; j++)
            {
                point[j] = values[(int)(row * rowStep + chosen[j] * columnStep)];
                fault ??= double.IsFinite(point[j]) ? null : $"{Column.At(chosen[j])} is {point[j]}, not a finite number";
            }

            collector.Add(row + 1, point, fault);
        }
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
