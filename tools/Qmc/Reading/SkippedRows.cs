namespace SpecializedQmc.Tool.Reading;

/// <summary>Counts the rows that were skipped for one reason, and keeps the numbers of the first few.</summary>
/// <param name="kind">The reason, as an adjective.</param>
/// <param name="rowWord">What the file's rows are called.</param>
sealed class SkippedRows(string kind, string rowWord)
{
    private readonly List<int> _first = [];
    private int _count;

    public void Add(int number)
    {
        _count++;
        if (_first.Count < Words.MostListed)
        {
            _first.Add(number);
        }
    }

    public void Note(List<string> notes, string? detail = null)
    {
        if (_count > 0)
        {
            notes.Add($"Skipped {Words.Count(_count, $"{kind} {rowWord}")}: {Words.List(_first, _count)}. {detail}".TrimEnd());
        }
    }
}
