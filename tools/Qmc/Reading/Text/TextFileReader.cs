using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace SpecializedQmc.Tool.Reading.Text;

/// <summary>Reads CSV and its kin. The top lines show the dialect and the layout, and then all lines stream through them.</summary>
static class TextFileReader
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Of very long lines, a few are evidence enough.</summary>
    private const int TopCharacters = 1 << 18;
    private const int LeastTopLines = 4;

    public static FileException TooLarge() =>
        new($"It passes the limit of {Limits.TextBytes >> 30} GiB of text. Take its first points with --count.");

    public static Table Read(PeekedStream file, TextEncoding encoding, ReadOptions options, List<string> notes)
    {
        if (options.Count is null && file.KnownLength > Limits.TextBytes)
        {
            throw TooLarge();
        }

        using var decoded = new StreamReader(file, encoding.Encoding, detectEncodingFromByteOrderMarks: false, BufferBytes);
        using var text = new TidyReader(decoded);
        (List<Line> lines, List<Line> comments) = SplitTop(text.Upcoming(), options.SkipLines);
        Dialect dialect = Dialect.Of(lines, options);
        List<Row> rows = [.. lines.Select(dialect.Split).Where(row => row.Width > 0)];
        Layout layout = Layout.Of(rows, comments.ConvertAll(dialect.Split), "line", options, notes);

        var parser = new RowParser(layout, dialect.Numbers, index => Column.At(index).Place, options, notes);
        parser.Expect(EstimateLines(file.KnownLength ?? 0, lines));
        text.TabsAreSpaces = dialect.MergesSeparators;
        ParseAll(text, dialect, parser);
        if (text.HadTrailingComments)
        {
            notes.Add("Skipped the rest of each line from a # after a number.");
        }

        return parser.Finish($"{encoding.Name} {dialect.Describe(layout.Width)}");
    }

    /// <summary>It errs on the high side, since memory that is never written costs nothing.</summary>
    private static long EstimateLines(long bytes, List<Line> top)
    {
        const double Margin = 1.1;
        return (long)(Margin * bytes / top.Average(line => line.Text.Length + 1));
    }

    private static (List<Line> Lines, List<Line> Comments) SplitTop(ReadOnlySpan<char> text, int skipped)
    {
        List<Line> lines = [];
        List<Line> comments = [];
        int characters = 0;
        for (int number = 1; !text.IsEmpty && !HasEnough(); number++)
        {
            ReadOnlySpan<char> line = TakeLine(ref text);
            if (number <= skipped || line.IsWhiteSpace())
            {
                continue;
            }

            if (!Comments.IsComment(line))
            {
                lines.Add(new(number, line.ToString()));
                characters += line.Length;
            }
            else if (comments.Count < Layout.TopRows)
            {
                comments.Add(new(number, Comments.TextOf(line.ToString())));
            }
        }

        return (lines, comments);

        bool HasEnough() => lines.Count == Layout.TopRows || (lines.Count >= LeastTopLines && characters > TopCharacters);
    }

    /// <summary>Lines end as they do for Sep: at CR LF, or at either alone.</summary>
    private static ReadOnlySpan<char> TakeLine(ref ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny('\r', '\n');
        ReadOnlySpan<char> line = end < 0 ? text : text[..end];
        text = text[line.Length..] switch
        {
            ['\r', '\n', .. var rest] => rest,
            [_, .. var rest] => rest,
            [] => [],
        };
        return line;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ParseAll(TextReader text, Dialect dialect, RowParser parser)
    {
        using SepReader reader = dialect.Open(text);
        bool mergesSeparators = dialect.MergesSeparators;
        bool wantsMore = true;
        for (int number = 1; wantsMore && reader.MoveNext(); number++)
        {
            if (number == int.MaxValue)
            {
                throw TooLarge();
            }

            SepReader.Row row = reader.Current;
            if (Comments.IsComment(row.Span))
            {
                parser.SkipComment(number);
                continue;
            }

            parser.Begin(number);
            for (int column = 0; column < row.ColCount; column++)
            {
                ReadOnlySpan<char> cell = Dialect.Unwrap(row[column].Span);
                if (!(cell.IsEmpty && mergesSeparators))
                {
                    parser.Add(cell);
                }
            }

            wantsMore = parser.End();
        }
    }
}
