namespace SpecializedQmc.Generators.Lifting;

/// <summary>Lines of a method under construction. A part can be written aside, looked at, and then placed.</summary>
internal sealed class Code
{
    private const string Indent = "    ";

    private List<string> _lines = [];
    private string _indent = "";

    public void Line(string text) => _lines.Add(text.Length == 0 ? "" : _indent + text);

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>An empty line, unless this is the top of a block.</summary>
    public void Gap()
    {
        if (_lines.Count > 0 && _lines[^1].Trim() is not ("" or "{"))
        {
            _lines.Add("");
        }
    }

    public void Block(string? header, Action body, string end = "}")
    {
        Lines(header is null ? ["{"] : [header, "{"]);
        Indented(body);
        Line(end);
    }

    public void Indented(Action body)
    {
        string outer = _indent;
        _indent += Indent;
        body();
        _indent = outer;
    }

    /// <summary>The lines that an action writes, which are not placed.</summary>
    public List<string> Aside(Action write)
    {
        (List<string> outer, string outerIndent) = (_lines, _indent);
        (_lines, _indent) = ([], "");
        write();
        List<string> written = _lines;
        (_lines, _indent) = (outer, outerIndent);
        return written;
    }

    /// <summary>A value, and the statements that must run before it.</summary>
    public (Value Value, List<string> Before) Aside(Func<Value> lift)
    {
        Value? value = null;
        List<string> before = Aside(() => { value = lift(); });
        return (value!, before);
    }
}
