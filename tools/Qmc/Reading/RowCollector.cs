using System.Runtime.CompilerServices;

namespace SpecializedQmc.Tool.Reading;

/// <summary>Gathers a file's rows within the limits. A bad row stops the reading, or is skipped and noted if the user asks.</summary>
/// <param name="columns">Those that are read.</param>
/// <param name="rowWord">What the file's rows are called: "line" or "row".</param>
/// <param name="options">The user's wishes.</param>
sealed class RowCollector(Column[] columns, string rowWord, ReadOptions options)
{
    private readonly List<double>[] _values = Array.ConvertAll(columns, _ => new List<double>());
    private readonly List<int> _rowNumbers = [];
    private readonly List<string> _rowNames = [];
    private readonly SkippedRows _badRows = new("bad", rowWord);
    private string? _firstFault;

    public bool MayHaveTitle { get; init; }

    public bool IsFull => _rowNumbers.Count == options.Count;

    /// <summary>Makes room for about this many rows at once, which is quicker than growing to them.</summary>
    public void Expect(long rows)
    {
        int capacity = (int)Math.Min(Math.Min(rows, options.Count ?? Limits.Rows), Limits.Values / columns.Length);
        _rowNumbers.EnsureCapacity(capacity);
        Array.ForEach(_values, values => values.EnsureCapacity(capacity));
    }

    /// <summary>Takes a row, unless it has a <paramref name="fault"/>, which is a clause about one of its cells.</summary>
    /// <remarks>Either every row has a <paramref name="name"/>, or none has.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int number, ReadOnlySpan<double> point, string? fault, string? name = null)
    {
        if (fault is not null)
        {
            Refuse(number, fault);
            return;
        }

        Limits.CheckSize(_rowNumbers.Count + 1, point.Length);
        for (int column = 0; column < point.Length; column++)
        {
            _values[column].Add(point[column]);
        }

        _rowNumbers.Add(number);
        if (name is not null)
        {
            // Named rows are going to be columns.
            Limits.CheckColumns(_rowNumbers.Count);
            _rowNames.Add(name);
        }
    }

    public Table Finish(string format, List<string> notes)
    {
        if (_rowNumbers.Count == 0 && _firstFault is not null)
        {
            throw new FileException($"Every row is bad. {_firstFault} Choose the columns that hold numbers with --columns.");
        }

        _badRows.Note(notes, _firstFault);
        return new(format, columns, _values, row => $"{rowWord} {_rowNumbers[row]}") { RowNames = _rowNames };
    }

    private void Refuse(int number, string fault)
    {
        _firstFault ??= $"In {rowWord} {number}, {fault}.";
        if (!options.SkipsBadRows)
        {
            const string Cure = "Mend it, leave out such rows with --skip-bad-rows, or choose the columns with --columns.";
            string atTop = _rowNumbers.Count == 0 && MayHaveTitle ? $" If it is a title, use --skip-lines {number}." : "";
            throw new FileException($"{_firstFault} {Cure}{atTop}");
        }

        _badRows.Add(number);
    }
}
