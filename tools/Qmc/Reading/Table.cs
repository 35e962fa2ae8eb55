using System.Runtime.InteropServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>A column of a file.</summary>
/// <param name="Place">Where it is, such as "column 3".</param>
/// <param name="Header">Its name in the file: empty if its cell of the header is, and null if there is no header.</param>
sealed record Column(string Place, string? Header = null)
{
    public string Name => string.IsNullOrEmpty(Header) ? Place : Header;

    public static Column At(int index) => new($"column {index + 1}");

    public override string ToString() => string.IsNullOrEmpty(Header) ? Place : $"{Place} ({UserText.Quote(Header)})";
}

/// <summary>The finite numbers of a file, row after row, with the place of each for messages.</summary>
/// <param name="format">What kind of file it was, such as "text with commas".</param>
/// <param name="columns">At least one.</param>
/// <param name="values">Whole rows. The table takes them over.</param>
/// <param name="placeOfRow">Where a row is in the file, such as "line 7".</param>
sealed class Table(string format, Column[] columns, List<double> values, Func<int, string> placeOfRow)
{
    public string Format => format;

    public Column[] Columns { get; private set; } = columns;

    public int Rows => values.Count / Columns.Length;

    public Span<double> Values => CollectionsMarshal.AsSpan(values);

    public ref double this[int row, int column] => ref Values[row * Columns.Length + column];

    public string PlaceOf(int row) => placeOfRow(row);

    public string PlaceOf(int row, int column) => $"{placeOfRow(row)}, {Columns[column]}";

    public double[] CopyColumn(int column)
    {
        double[] copy = new double[Rows];
        for (int row = 0; row < copy.Length; row++)
        {
            copy[row] = this[row, column];
        }

        return copy;
    }

    public void SetColumn(int column, double[] newValues)
    {
        for (int row = 0; row < newValues.Length; row++)
        {
            this[row, column] = newValues[row];
        }
    }

    /// <summary>Keeps these distinct columns, in this order. Rows only get shorter, so they can move up in place.</summary>
    public void Keep(int[] kept)
    {
        int rows = Rows;
        double[] keptValues = new double[kept.Length];
        for (int row = 0; row < rows; row++)
        {
            for (int j = 0; j < kept.Length; j++)
            {
                keptValues[j] = this[row, kept[j]];
            }

            keptValues.CopyTo(Values[(row * kept.Length)..]);
        }

        CollectionsMarshal.SetCount(values, rows * kept.Length);
        Columns = Array.ConvertAll(kept, column => Columns[column]);
    }

    public Table Transposed()
    {
        Limits.CheckColumns(Rows);
        List<double> turned = new(values.Count);
        for (int column = 0; column < Columns.Length; column++)
        {
            turned.AddRange(CopyColumn(column));
        }

        Column[] formerRows = [.. Enumerable.Range(0, Rows).Select(row => new Column(placeOfRow(row)))];
        Column[] formerColumns = Columns;
        return new(format, formerRows, turned, row => $"{formerColumns[row]}");
    }
}
