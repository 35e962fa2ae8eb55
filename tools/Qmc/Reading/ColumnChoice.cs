namespace SpecializedQmc.Tool.Reading;

/// <summary>The columns that a user asks for: numbers from 1, names, the letters of a sheet, and ranges such as 2-5.</summary>
sealed class ColumnChoice(string[] items)
{
    public static ColumnChoice? Parse(string text)
    {
        string[] items = text.Split(',', StringSplitOptions.TrimEntries);
        return items.Contains("") ? null : new(items);
    }

    /// <summary>The chosen columns of a file with no header, or all of them if there is no choice.</summary>
    public static int[] AmongUnnamed(int count, ColumnChoice? choice, List<string> notes)
    {
        int[] all = [.. Enumerable.Range(0, count)];
        return choice?.Among(Array.ConvertAll(all, Column.At), notes) ?? all;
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
        if (FindOne(item, columns) is { } single)
        {
            return [single];
        }

        int?[] ends = Array.ConvertAll(item.Split('-'), end => FindOne(end, columns));
        if (ends is [int first, int last] && first <= last)
        {
            return Enumerable.Range(first, last - first + 1);
        }

        string[] names = [.. columns.Select(column => column.Header).OfType<string>().Where(name => name.Length > 0)];
        string orName = names.Length > 0 ? $", or one of: {Words.List(names, names.Length)}" : "";
        throw new FileException($"It has no column {UserText.Quote(item)}. Give --columns a number from 1 to {columns.Length}{orName}.");
    }

    /// <summary>A number is always a place, since pandas names columns with numbers from 0.</summary>
    private static int? FindOne(string text, Column[] columns)
    {
        if (int.TryParse(text, out int number))
        {
            return number >= 1 && number <= columns.Length ? number - 1 : null;
        }

        int[] exact = Matching(column => column.Header == text || column.Place == $"column {text}");
        int[] found = exact.Length > 0 ? exact : Matching(column => text.Equals(column.Header, StringComparison.OrdinalIgnoreCase));
        return found switch
        {
            [] => null,
            [var only] => only,
            _ => throw new FileException(
                $"{UserText.Quote(text)} may be {columns[found[0]]} or {columns[found[1]]}. Give --columns its number."),
        };

        int[] Matching(Func<Column, bool> matches) => [.. Enumerable.Range(0, columns.Length).Where(index => matches(columns[index]))];
    }
}
