using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace SpecializedQmc.Tool.Reading.Text;

/// <summary>A line of a text file, and its number from 1.</summary>
sealed record Line(int Number, string Text);

/// <summary>What stands between the cells of a text file, and within its numbers.</summary>
sealed partial record Dialect(Separator Separator, NumberText Numbers)
{
    /// <summary>A run of spaces is one separator, so the empty cells inside it are none.</summary>
    public bool MergesSeparators => Separator == Separator.Spaces;

    /// <summary>Of the dialects that the options allow, the one that finds the most numbers and the fewest broken ones.</summary>
    public static Dialect Of(List<Line> lines, ReadOptions options)
    {
        // "0,25" by itself is one number, since the pair (0, 25) is no point of the unit cube.
        string[] withDigits = [.. lines.Select(line => line.Text.Trim()).Where(text => text is [>= '0' and <= '9', ..])];
        if (options is { Separator: null, DecimalMark: not DecimalMark.Point } && IsOneColumnWithCommas(withDigits))
        {
            return new(Separator.Semicolon, NumberText.Comma);
        }

        Separator[] separators = options.Separator is { } separator ? [separator] : Enum.GetValues<Separator>();
        NumberText[] styles = options.DecimalMark switch
        {
            DecimalMark.Point => [NumberText.GroupedPoint],
            DecimalMark.Comma => [NumberText.Comma],
            _ => [NumberText.Point, NumberText.Comma],
        };
        Dialect best = separators
            .SelectMany(separator => styles.Select(style => new Dialect(separator, style)))
            .MaxBy(dialect => lines.Select(dialect.Split).Sum(row => row.Count(CellKind.Number) - row.Count(CellKind.Malformed)))!;
        if (options.DecimalMark is null && best.Numbers == NumberText.Comma)
        {
            best.RefuseThousands(lines);
        }

        return best;
    }

    /// <summary>Its cells keep their spaces and quotes, since Sep takes longer to remove those than <see cref="Unwrap"/>.</summary>
    public SepReader Open(TextReader text) => (ReaderOptions() with { Unescape = false, Trim = SepTrim.None }).From(text);

    /// <summary>A cell without the spaces around it, and then without its quotes. No number has a quote inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> trimmed = cell is [' ', ..] or [.., ' '] ? cell.Trim(' ') : cell;
        return trimmed is ['"', .. var inside, '"'] ? inside : trimmed;
    }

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
        return Numbers == NumberText.Comma ? $"text{between}, in decimal commas" : $"text{between}";
    }

    private static bool IsOneColumnWithCommas(string[] lines) => lines.Any(line => line.Contains(',')) && lines.All(UnitNumber().IsMatch);

    /// <summary>Such as 1 or 1,00; 0,25; or 2,5e-01.</summary>
    [GeneratedRegex("^([01](,0+)?|0,[0-9]+|[0-9](,[0-9]+)?[eE][-+][0-9]+)$")]
    private static partial Regex UnitNumber();

    private void RefuseThousands(List<Line> lines)
    {
        string[] withCommas = [.. lines.SelectMany(line => Split(line).Numbers).Where(number => number.Contains(','))];
        if (withCommas.Length > 0 && withCommas.All(NumberText.MayGroupThousands))
        {
            string cause = $"The comma in {UserText.Quote(withCommas[0])} may be a decimal mark, or stand between thousands.";
            throw new FileException($"{cause} Add --decimal comma or --decimal point.");
        }
    }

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
