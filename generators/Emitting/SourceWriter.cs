using System.Globalization;
using System.Text;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>Makes all emitted text. It owns indentation, line ends and number formats, so no culture or system changes a byte.</summary>
internal sealed class SourceWriter
{
    private const int LineWidth = 110;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _gap;

    public static string Format(FormattableString text) => FormattableString.Invariant(text);

    /// <summary>G17 gives the same, exact digits on .NET Framework and on .NET; the shortest form does not.</summary>
    public static string Literal(double value) => value.ToString("G17", CultureInfo.InvariantCulture) + (value % 1 == 0 ? ".0" : "");

    public static string Array(int[]? values) => values is null ? "null" : $"new int[] {{ {string.Join(", ", values.Select(value => Format($"{value}")))} }}";

    public void Line(FormattableString text)
    {
        _text.Append(_gap ? "\n" : "").Append(' ', 4 * _depth).Append(Format(text)).Append('\n');
        _gap = false;
    }

    /// <summary>Asks for an empty line, which is dropped if a block ends first.</summary>
    public void Gap() => _gap = true;

    public void Summary(FormattableString text) => Line($"/// <summary>{Format(text)}</summary>");

    public Scope Block(FormattableString header, string end = "}")
    {
        _gap &= header.Format != "else";
        Line(header);
        Line($"{{");
        _depth++;
        return new(this, end, 1);
    }

    /// <summary>
    /// A method whose arithmetic stays unchecked, and fast, in projects that check for overflow. Unless it is
    /// inlined it is optimized at once: in its first tier a vector loop is ten times slower.
    /// </summary>
    public Scope Method(FormattableString signature, bool inline = false)
    {
        Line($"[MethodImpl({(inline ? "MethodImplOptions.AggressiveInlining" : "MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization")})]");
        Block(signature);
        Block($"unchecked");
        return new(this, "}", 2);
    }

    /// <summary>A list in braces, wrapped.</summary>
    public void List<T>(FormattableString header, IEnumerable<T> items, string end = "};")
    {
        using (Block(header, end))
        {
            var line = new StringBuilder();
            foreach (string item in items.Select(item => Format($"{item},")))
            {
                if (line.Length > 0 && line.Length + item.Length > LineWidth)
                {
                    Line($"{line}");
                    line.Clear();
                }

                line.Append(line.Length == 0 ? "" : " ").Append(item);
            }

            Line($"{line}");
        }
    }

    public override string ToString() => _text.ToString();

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
