namespace SpecializedQmc.Mathematics;

/// <summary>The text of a file of a lattice or a net: the comments at its top, and its lines of data, which are taken in turn.</summary>
internal sealed class RuleText
{
    /// <summary>The most bytes or characters. Real files reach several million.</summary>
    public const int MaxLength = 64 << 20;

    /// <summary>The most lines of a body.</summary>
    public const int MaxMatrices = Rules.MaxDimensions;

    private const int LongestHeader = 8;
    private const int MostTopComments = 100;
    private const char ByteOrderMark = '\uFEFF';

    private readonly List<RuleLine> _lines = [];
    private readonly List<string> _topComments = [];
    private int _taken;

    public RuleText(string text)
    {
        using var reader = new StringReader(text.TrimStart(ByteOrderMark));
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            int mark = line.IndexOf('#');
            string data = (mark < 0 ? line : line.Substring(0, mark)).Trim();
            string comment = mark < 0 ? "" : line.Substring(mark + 1).Trim().ToLowerInvariant();
            if (data.Length > 0)
            {
                Add(new(number, data, comment));
            }
            else if (_lines.Count == 0 && comment.Length > 0 && _topComments.Count < MostTopComments)
            {
                _topComments.Add(comment);
            }
        }

        if (_lines.Count == 0)
        {
            throw new RuleFileException(1, $"The file holds no numbers. Give a file of a lattice or a digital net.");
        }
    }

    /// <summary>The comments before the first line of data, in lower case.</summary>
    public IReadOnlyList<string> TopComments => _topComments;

    public int Left => _lines.Count - _taken;

    /// <summary>The next line, which stays to be taken, or null at the end.</summary>
    public RuleLine? Next => Left > 0 ? _lines[_taken] : null;

    public static RuleFileException TooLarge() => new(1, $"The file passes the limit of 64 MiB. Keep only the dimensions that you need.");

    public RuleLine Take(string meaning) => Left > 0
        ? _lines[_taken++]
        : throw _lines[^1].Fault($"Expected {meaning} after this line, but the file ends. Give the whole file.");

    public long TakeSingle(string meaning, long least, long most) => Take(meaning).Single(meaning, least, most);

    /// <summary>The rest of the file, which must have as many lines as its header says. They are counted before any allocation.</summary>
    public List<RuleLine> TakeBody(int count)
    {
        if (Left != count)
        {
            RuleLine line = Left < count ? _lines[^1] : _lines[_taken + count];
            throw line.Fault($"Expected {count} line(s) after the header, but found {Left}. Give one for each dimension that it states.");
        }

        return TakeRest();
    }

    public List<RuleLine> TakeRest()
    {
        List<RuleLine> rest = _lines.GetRange(_taken, Left);
        _taken = _lines.Count;
        return rest;
    }

    private void Add(RuleLine line)
    {
        if (_lines.Count == MaxMatrices + LongestHeader)
        {
            throw line.Fault($"The file passes the limit of {MaxMatrices} dimensions. Keep only those that you need.");
        }

        _lines.Add(line);
    }
}
