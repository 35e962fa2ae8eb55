namespace SpecializedQmc.Tool.Reading;

/// <summary>The columns that a user asks for: numbers from 1, ranges such as 2-5, and names.</summary>
sealed class ColumnChoice(string[] items)
{
    public static ColumnChoice? Parse(string text)
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries);
        return items.Contains("") ? null : new(items);
    }

    /// <summary>The index of each chosen column. The others are noted.</summary>
    public int[] Among(Column[] columns, List<string> notes)
    {
        int[] chosen = [.. items.SelectMany(item => Find(item, columns))];
        if (chosen.Distinct().Count() < chosen.Length)
        {
            throw new FileException("--columns names a column twice. Name each once.");
        }

        Column[] others = [.. Enumerable.Range(0, columns.Length).Except(chosen).Select(index => columns[index])];
        if (others.Length > 0)
        {
            notes.Add($"Skipped what is not in --columns: {Words.List(others, others.Length)}.");
        }

        return chosen;
    }

    private static IEnumerable<int> Find(string item, Column[] columns)
    {
        string[] ends = item.Split('-');
        if (ends.Length <= 2 && int.TryParse(ends[0], out int first) && int.TryParse(ends[^1], out int last))
        {
            return 1 <= first && first <= last && last <= columns.Length
                ? Enumerable.Range(first - 1, last - first + 1)
                : throw new FileException($"--columns has {item}, but the columns run from 1 to {columns.Length}. Choose among those.");
        }

        int[] named = [.. Enumerable.Range(0, columns.Length).Where(index => item.Equals(columns[index].Header, StringComparison.OrdinalIgnoreCase))];
        string cause = $"{Words.Count(named.Length, "column")} have the name {UserText.Quote(item)}";
        return named.Length == 1
            ? named
            : throw new FileException($"{cause}. Give --columns a number, or a name from: {Words.List(columns, columns.Length)}.");
    }
}
