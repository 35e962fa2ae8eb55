using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace SpecializedQmc.Tool.Reading.Text;

/// <summary>A line of a text file, and its number from 1.</summary>
sealed record Line(int Number, string Text);

/// <summary>What stands between the cells of a text file, and within its numbers.</summary>
sealed partial record Dialect(Separator Separator, DecimalMark Mark)
{
    public NumberText Numbers => Mark == DecimalMark.Point ? NumberText.Point : NumberText.Comma;

    /// <summary>A run of spaces is one separator, so the empty cells inside it are none.</summary>
    public bool MergesSeparators => Separator == Separator.Spaces;

    /// <summary>Of the dialects that the options allow, the one that finds the most numbers and the fewest broken ones.</summary>
    public static Dialect Of(List<Line> lines, ReadOptions options)
    {
        // "0,25" by itself is one number, since the pair (0, 25) is no point of the unit cube.
        string[] withDigits = [.. lines.Select(line => line.Text.Trim()).Where(text => text is [>= '0' and <= '9', ..])];
        if (options is { Separator: null, DecimalMark: not DecimalMark.Point } && IsOneColumnWithCommas(withDigits))
        {
            return new(Separator.Semicolon, DecimalMark.Comma);
        }

        Separator[] separators = options.Separator is { } separator ? [separator] : Enum.GetValues<Separator>();
        DecimalMark[] marks = options.DecimalMark is { } mark ? [mark] : Enum.GetValues<DecimalMark>();
        return separators
            .SelectMany(separator => marks.Select(mark => new Dialect(separator, mark)))
            .MaxBy(dialect => lines.Select(dialect.Split).Sum(row => row.Count(CellKind.Number) - row.Count(CellKind.Malformed)))!;
    }

    public SepReader Open(TextReader text) => ReaderOptions().From(text);

    public Row Split(Line line)
    {
        using SepReader reader = ReaderOptions().FromText(MergesSeparators ? line.Text.Replace('\t', ' ') : line.Text);
        string[] cells = reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
        return new(line.Number, MergesSeparators ? [.. cells.Where(cell => cell.Length > 0)] : cells, Numbers);
    }

    public string Describe(int columns)
    {
        string between = Separator switch
        {
            _ when columns == 1 => "",
            Separator.Spaces => " separated by spaces",
            _ => $" separated by {Choices.Spelling($"{Separator}")}s",
        };
        return Mark == DecimalMark.Comma ? $"text{between}, in decimal commas" : $"text{between}";
    }

    private static bool IsOneColumnWithCommas(string[] lines) => lines.Any(line => line.Contains(',')) && lines.All(UnitNumber().IsMatch);

    [GeneratedRegex("^([01](,0+)?|0,[0-9]+|[0-9](,[0-9]+)?[eE][-+][0-9]+)$")]
    private static partial Regex UnitNumber();

    private SepReaderOptions ReaderOptions()
    {
        char between = Separator switch
        {
            Separator.Tab => '\t',
            Separator.Semicolon => ';',
            Separator.Comma => ',',
            Separator.Bar => '|',
            _ => ' ',
        };
        return new(new Sep(between)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer };
    }
}
