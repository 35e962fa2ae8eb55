using System.Globalization;
using System.Text;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>How the JIT should treat an emitted method.</summary>
internal enum Compile
{
    /// <summary>As part of its caller.</summary>
    Inline,

    /// <summary>By itself, and optimized at once: in its first tier it would be ten times slower.</summary>
    Apart,
}

/// <summary>Makes all emitted text. It owns indentation, line ends and number formats, so no culture or system changes a byte.</summary>
internal sealed class SourceWriter
{
    private const int LineWidth = 110;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _gap;
    private bool _isAtBlockTop;

    public static string Format(FormattableString text) => FormattableString.Invariant(text);

    /// <summary>A whole number, with its thousands set apart if it is long.</summary>
    public static string Number(long value) =>
        value < 100_000 ? Format($"{value}") : value.ToString("N0", CultureInfo.InvariantCulture).Replace(',', '_');

    public static string Array(IEnumerable<int> values) =>
        $"new int[] {{ {string.Join(", ", values.Select(value => Format($"{value}")))} }}";

    public void Line(FormattableString text)
    {
        _text.Append(_gap && !_isAtBlockTop ? "\n" : "").Append(' ', 4 * _depth).Append(Format(text)).Append('\n');
        _gap = false;
        _isAtBlockTop = false;
    }

    /// <summary>Lines that are already text. An empty one is a gap.</summary>
    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            if (line.Length == 0)
            {
                Gap();
            }
            else
            {
                Line($"{line}");
            }
        }
    }

    /// <summary>Asks for an empty line, which is dropped at either end of a block.</summary>
    public void Gap() => _gap = true;

    /// <summary>A documentation comment of one or more sentences, wrapped.</summary>
    public void Summary(params FormattableString[] sentences)
    {
        string[] lines = [.. Wrap(sentences.SelectMany(sentence => Format(sentence).Split(' ')))];
        if (lines.Length == 1)
        {
            Line($"/// <summary>{lines[0]}</summary>");
            return;
        }

        Line($"/// <summary>");
        foreach (string line in lines)
        {
            Line($"/// {line}");
        }

        Line($"/// </summary>");
    }

    public Scope Block(FormattableString header, string end = "}")
    {
        Line(header);
        Line($"{{");
        _depth++;
        _isAtBlockTop = true;
        return new(this, end, 1);
    }

    /// <summary>Blocks inside one another, which end together.</summary>
    public Scope Blocks(IReadOnlyList<string> headers)
    {
        foreach (string header in headers)
        {
            Block($"{header}");
        }

        return new(this, "}", headers.Count);
    }

    /// <summary>A method whose arithmetic stays unchecked, and fast, in projects that check for overflow.</summary>
    public Scope Method(FormattableString signature, Compile compile)
    {
        Options(compile);
        Block(signature);
        Block($"unchecked");
        return new(this, "}", 2);
    }

    public void Options(Compile compile)
    {
        if (compile == Compile.Inline)
        {
            Line($"[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        }
        else
        {
            Line($"[MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]");
        }
    }

    /// <summary>An <c>if</c> round one statement.</summary>
    public void If(FormattableString condition, FormattableString statement)
    {
        using (Block($"if ({Format(condition)})"))
        {
            Line(statement);
        }
    }

    /// <summary>A list in braces, wrapped.</summary>
    public void List<T>(FormattableString header, IEnumerable<T> items)
    {
        using (Block(header, "};"))
        {
            foreach (string line in Wrap(items.Select(item => Format($"{item},"))))
            {
                Line($"{line}");
            }
        }
    }

    /// <summary>A statement made of words or terms, wrapped with its later lines indented.</summary>
    public void Statement(IEnumerable<string> parts)
    {
        string indent = "";
        foreach (string line in Wrap(parts))
        {
            Line($"{indent}{line}");
            indent = "    ";
        }
    }

    public override string ToString() => _text.ToString();

    private static IEnumerable<string> Wrap(IEnumerable<string> words)
    {
        var line = new StringBuilder();
        foreach (string word in words)
        {
            if (line.Length > 0 && line.Length + word.Length > LineWidth)
            {
                yield return line.ToString();
                line.Clear();
            }

            line.Append(line.Length == 0 ? "" : " ").Append(word);
        }

        yield return line.ToString();
    }

    public readonly struct Scope(SourceWriter writer, string end, int levels) : IDisposable
    {
        public void Dispose()
        {
            for (int level = 0; level < levels; level++)
            {
                writer._depth--;
                writer._gap = false;
                writer.Line($"{end}");
            }

            writer.Gap();
        }
    }
}
