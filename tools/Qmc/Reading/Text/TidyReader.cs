namespace SpecializedQmc.Tool.Reading.Text;

/// <summary>
/// Passes text on in blocks of whole lines, tidied so that each line is one row. A CSV parser would let a stray quote in a title or
/// a comment swallow the lines after it.
/// </summary>
sealed class TidyReader(TextReader source) : TextReader
{
    /// <summary>DOS ended its files with this character.</summary>
    private const char EndOfFileMark = '\u001A';

    /// <summary>Files that were joined can have one in the middle.</summary>
    private const char ByteOrderMark = '\uFEFF';

    private readonly char[] _buffer = GC.AllocateUninitializedArray<char>(Limits.LineLength);

    /// <summary>The buffer has been passed on up to here.</summary>
    private int _passed;

    /// <summary>It holds whole, tidy lines up to here.</summary>
    private int _tidied;

    /// <summary>It holds the start of the next line up to here.</summary>
    private int _filled;

    private long _total;

    /// <summary>Whether tabs are passed on as spaces.</summary>
    public bool TabsAreSpaces { get; set; }

    public bool HadTrailingComments { get; private set; }

    /// <summary>The lines that will be read next, or none at the end of the file.</summary>
    public ReadOnlySpan<char> Upcoming()
    {
        if (_passed == _tidied)
        {
            Refill();
        }

        return _buffer.AsSpan(_passed.._tidied);
    }

    public override int Read(Span<char> buffer)
    {
        ReadOnlySpan<char> upcoming = Upcoming();
        int count = Math.Min(buffer.Length, upcoming.Length);
        upcoming[..count].CopyTo(buffer);
        if (TabsAreSpaces)
        {
            buffer[..count].Replace('\t', ' ');
        }

        _passed += count;
        return count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Peek() => Upcoming() is [var next, ..] ? next : -1;

    public override int Read()
    {
        Span<char> next = stackalloc char[1];
        return Read(next) == 1 ? next[0] : -1;
    }

    private void Tidy(Span<char> lines)
    {
        lines.Replace(EndOfFileMark, ' ');
        lines.Replace(ByteOrderMark, ' ');
        if (!lines.ContainsAny('"', '#'))
        {
            return;
        }

        foreach (Range range in lines.SplitAny('\r', '\n'))
        {
            Span<char> line = lines[range];
            HadTrailingComments |= Comments.BlankTrailing(line);
            if (line.Count('"') % 2 == 1)
            {
                line.Replace('"', '\'');
            }
        }
    }

    private void Refill()
    {
        int kept = _filled - _tidied;
        _buffer.AsSpan(_tidied, kept).CopyTo(_buffer);
        int count = source.ReadBlock(_buffer.AsSpan(kept));
        _total += count;
        if (_total > Limits.TextBytes)
        {
            throw TextFileReader.TooLarge();
        }

        _passed = 0;
        _filled = kept + count;
        bool isLast = _filled < _buffer.Length;
        _tidied = isLast ? _filled : _buffer.AsSpan().LastIndexOfAny('\r', '\n') + 1;
        if (_tidied == 0 && !isLast)
        {
            throw new FileException($"A line passes the limit of {Limits.LineLength:N0} characters. Give each point a line of its own.");
        }

        Tidy(_buffer.AsSpan(0, _tidied));
    }
}
