using System.Runtime.CompilerServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>
/// Turns every row of a text file or a sheet into a point, a fault or a note. A row comes as <see cref="Begin"/>, a call of
/// <see cref="Add"/> for each cell, and <see cref="End"/>, so that a large file needs no string for each cell.
/// </summary>
sealed class RowParser
{
    /// <summary>In place of a coordinate, for a column that is not read.</summary>
    private const int Unread = -1;

    private static readonly string[] SummaryLabels = ["total", "sum", "mean", "average", "median", "min", "max", "std", "sd"];

    private readonly Layout _layout;
    private readonly NumberText _numbers;
    private readonly ReadOptions _options;
    private readonly List<string> _notes;
    private readonly Column[] _columns;

    /// <summary>For each column of the file, the coordinate that it holds.</summary>
    private readonly int[] _coordinates;

    /// <summary>A row with fewer cells is ragged.</summary>
    private readonly int _leastCells;

    /// <summary>Where each row is a coordinate, a first column of text does the work of a header.</summary>
    private readonly bool _hasRowNames;

    private readonly RowCollector _rows;
    private readonly SkippedRows _titles;
    private readonly SkippedRows _comments;
    private readonly SkippedRows _empties;

    // The current row.
    private readonly double[] _point;
    private int _number;
    private int _cells;
    private bool _isEmpty;
    private string? _fault;
    private string? _name;

    public RowParser(Layout layout, NumberText numbers, Func<int, string> placeOfColumn, ReadOptions options, List<string> notes)
    {
        _layout = layout;
        _numbers = numbers;
        _options = options;
        _notes = notes;
        _columns = [.. Enumerable.Range(0, layout.Width).Select(index => new Column(placeOfColumn(index), layout.NameOf(index)))];
        _hasRowNames = options.Transposes && layout.HoldsLabels(0);

        int[] read = options.Columns?.Among(_columns, notes) ?? FindColumnsOfNumbers();
        _coordinates = [.. Enumerable.Repeat(Unread, layout.Width)];
        foreach ((int coordinate, int column) in read.Index())
        {
            _coordinates[column] = coordinate;
        }

        _leastCells = Math.Max(layout.NumericWidth, read.Max() + 1);
        _point = new double[read.Length];
        _rows = new([.. read.Select(index => _columns[index])], layout.RowWord, options) { MayHaveTitle = layout.Header is null };
        _titles = new("title", layout.RowWord);
        _comments = new("comment", layout.RowWord);
        _empties = new("empty", layout.RowWord);
    }

    /// <inheritdoc cref="RowCollector.Expect"/>
    public void Expect(long rows) => _rows.Expect(rows);

    /// <summary>A whole row at once. Returns whether more are wanted.</summary>
    public bool Take(Row row)
    {
        Begin(row.Number);
        foreach (string cell in row.Cells)
        {
            Add(cell);
        }

        return End();
    }

    public void SkipComment(int number)
    {
        if (number != _layout.Header?.Number)
        {
            _comments.Add(number);
        }
    }

    public void Begin(int number)
    {
        _number = number;
        _cells = 0;
        _isEmpty = true;
        _fault = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> cell)
    {
        int column = _cells++;
        _isEmpty = _isEmpty && cell.IsWhiteSpace();
        bool isRead = column < _coordinates.Length && _coordinates[column] != Unread;
        if (!isRead)
        {
            _fault ??= FaultInUnread(column, cell);
            if (column == 0 && _hasRowNames)
            {
                _name = Layout.AsName(cell);
            }
        }
        else if (!_numbers.TryParse(cell, out _point[_coordinates[column]]))
        {
            _fault ??= FaultInCoordinate(column, cell);
        }
    }

    /// <summary>Returns whether more rows are wanted.</summary>
    public bool End()
    {
        if (_isEmpty)
        {
            _empties.Add(_number);
        }
        else if (_number < _layout.Data[0].Number)
        {
            SkipAboveData();
        }
        else if (_rows.IsFull)
        {
            _notes.Add($"Stopped before {_layout.RowWord} {_number}, at the --count of {_options.Count:N0}.");
            return false;
        }
        else
        {
            _rows.Add(_number, _point, _fault ?? FaultInLength(), _name);
        }

        return true;
    }

    public Table Finish(string format)
    {
        _titles.Note(_notes);
        _comments.Note(_notes);
        _empties.Note(_notes);
        string header = _layout.Header is { } names ? $"names in {_layout.RowWord} {names.Number}" : "no header";
        return _rows.Finish($"{format}, with {header}", _notes);
    }

    private void SkipAboveData()
    {
        if (_number != _layout.Header?.Number)
        {
            _titles.Add(_number);
        }
    }

    private static bool IsSummaryLabel(ReadOnlySpan<char> cell)
    {
        foreach (string label in SummaryLabels)
        {
            if (cell.Equals(label, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>All but the columns of labels, and those with neither a name nor a value.</summary>
    private int[] FindColumnsOfNumbers()
    {
        List<int> read = [];
        List<Column> ofLabels = [];
        List<Column> empty = [];
        foreach ((int index, Column column) in _columns.Index())
        {
            if (index == 0 && _hasRowNames)
            {
                _notes.Add($"Took the coordinates' names from {column}.");
            }
            else if (_layout.HoldsLabels(index))
            {
                ofLabels.Add(column);
            }
            else if (_layout.Data.All(row => row.KindAt(index) == CellKind.Empty) && string.IsNullOrEmpty(column.Header))
            {
                empty.Add(column);
            }
            else
            {
                read.Add(index);
            }
        }

        NoteSkipped(ofLabels, "what holds only text");
        NoteSkipped(empty, "what is empty");
        return read.Count > 0 ? [.. read] : throw new FileException("No column below the header holds numbers. Try --header no.");
    }

    private void NoteSkipped(List<Column> columns, string reason)
    {
        if (columns.Count > 0)
        {
            _notes.Add($"Skipped {reason}: {Words.List(columns, columns.Count)}.");
        }
    }

    private string FaultInCoordinate(int column, ReadOnlySpan<char> cell)
    {
        if (cell.IsWhiteSpace())
        {
            return $"{_columns[column]} is empty";
        }

        bool hasOtherMark = NumberText.Point.TryParse(cell, out _) || NumberText.Comma.TryParse(cell, out _);
        string problem = hasOtherMark ? "whose comma or point does not suit the file (see --decimal)" : "not a finite number";
        return $"{_columns[column]} is {UserText.Quote(cell)}, {problem}";
    }

    private string? FaultInUnread(int column, ReadOnlySpan<char> cell)
    {
        if (cell.IsWhiteSpace())
        {
            return null;
        }

        if (column >= _columns.Length)
        {
            return $"column {column + 1} holds {UserText.Quote(cell)}, but the other rows end at column {_columns.Length}";
        }

        if (column == 0 && IsSummaryLabel(cell.Trim()))
        {
            return $"{_columns[column]} is {UserText.Quote(cell)}, so the row seems to be a summary and no point";
        }

        // The column was skipped on the evidence of the top rows alone.
        bool isUnexpected = _options.Columns is null && _numbers.TryParse(cell, out _);
        return isUnexpected ? $"{_columns[column]} holds the number {UserText.Quote(cell)}, but the rows above have none there" : null;
    }

    private string? FaultInLength() => _cells < _leastCells
        ? $"{_columns[_cells]} is missing: the row has {Words.Count(_cells, "cell")}, not {_leastCells}"
        : null;
}
