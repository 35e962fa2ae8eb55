namespace SpecializedQmc.Tool.Reading.Text;

static class Comments
{
    /// <summary>Those of Python and R, MATLAB, and C; Markdown's fence; and Excel's line that names the separator.</summary>
    private static readonly string[] Marks = ["#", "%", "//", "```", "sep="];

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        if (line.IsEmpty || char.IsAsciiDigit(line[0]))
        {
            return false;
        }

        foreach (string mark in Marks)
        {
            if (line.StartsWith(mark, StringComparison.Ordinal))
            {
                return !NumberText.IsSheetError(line);
            }
        }

        return false;
    }

    /// <summary>A comment's text, if it may hold the names of the columns.</summary>
    public static string TextOf(string comment) => comment.TrimStart() is ['#' or '%', .. var text] ? text : "";

    /// <summary>Blanks out a comment that follows a number, as in "0.5 0.25  # the second point". Returns whether there was one.</summary>
    public static bool BlankTrailing(Span<char> line)
    {
        int mark = line.IndexOf('#');
        if (mark < 1 || !char.IsWhiteSpace(line[mark - 1]) || NumberText.IsSheetError(line[mark..]))
        {
            return false;
        }

        bool isInQuotes = line[..mark].Count('"') % 2 == 1;
        bool followsDigit = line[..mark].TrimEnd() is [.., >= '0' and <= '9'];
        bool lineStartsWithNumber = line.TrimStart()[0] is (>= '0' and <= '9') or '-' or '+' or '.';
        if (isInQuotes || !followsDigit || !lineStartsWithNumber)
        {
            return false;
        }

        line[mark..].Fill(' ');
        return true;
    }
}
