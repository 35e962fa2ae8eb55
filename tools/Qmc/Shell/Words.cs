namespace SpecializedQmc.Tool.Shell;

/// <summary>Numbers, counts and lists in messages.</summary>
static class Words
{
    /// <summary>A longer list is cut, and says how many more there are.</summary>
    public const int MostListed = 8;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Number(double value) => value.ToString("G5").Replace('E', 'e');

    /// <summary>The first of <paramref name="count"/> items.</summary>
    public static string List<T>(IEnumerable<T> items, long count)
    {
        string first = string.Join(", ", items.Take(MostListed));
        return count > MostListed ? $"{first} and {count - MostListed:N0} more" : first;
    }
}
