using System.CommandLine;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The options of qmc score that say how to read a file.</summary>
sealed class ReadingFlags
{
    private readonly Option<Rescaling?> _rescale = OptionOf.Parsed(
        "--rescale",
        "HOW",
        "Bring values into [0, 1]. Give LOW:HIGH, one such range for each coordinate with commas between, min-max or ranks.",
        "a rising range such as 0:100, one for each coordinate with commas between, min-max or ranks",
        Rescaling.Parse);

    private readonly Option<ColumnChoice?> _columns = OptionOf.Parsed(
        "--columns",
        "LIST",
        "The columns to read, by name or by number from 1, as in 2-5,8,depth.",
        "names, numbers and ranges with commas between them",
        ColumnChoice.Parse);

    private readonly Option<int?> _count = OptionOf.Whole("--count", "Read only the first N rows.", 1).Or("-n");
    private readonly Option<bool> _transpose = OptionOf.Flag("--transpose", "Take each column as a point.");
    private readonly Option<bool> _skipBadRows =
        OptionOf.Flag("--skip-bad-rows", "Leave out rows that are ragged, or have a cell that is no number, and say which.");
    private readonly Option<int?> _skipLines = OptionOf.Whole("--skip-lines", "Pass over the first N lines.", 0);
    private readonly Option<Answer?> _header = OptionOf.Choice<Answer>("--header", "Whether the table starts with the columns' names.");
    private readonly Option<Separator?> _separator = OptionOf.Choice<Separator>("--separator", "What stands between the cells.");
    private readonly Option<DecimalMark?> _decimal = OptionOf.Choice<DecimalMark>("--decimal", "The decimal mark.");
    private readonly Option<string?> _sheet = OptionOf.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<FileKind?> _readAs =
        OptionOf.Choice<FileKind>("--read-as", "What a text file holds. col is a net with no header and row 0 in the lowest bit.");
    private readonly Option<double?> _tolerance = OptionOf.Real(
        "--tolerance",
        "A value this far below a cell's edge lies on it. By default the file's precision decides.",
        "from 0 to below 0.25",
        tolerance => tolerance is >= 0 and < 0.25);

    public Option[] All =>
        [_rescale, _columns, _count, _transpose, _skipBadRows, _skipLines, _header, _separator, _decimal, _sheet, _readAs, _tolerance];

    public ReadOptions ValuesIn(ParseResult parsed) => new()
    {
        Rescaling = parsed.GetValue(_rescale),
        Columns = parsed.GetValue(_columns),
        Count = parsed.GetValue(_count),
        Transposes = parsed.GetValue(_transpose),
        SkipsBadRows = parsed.GetValue(_skipBadRows),
        SkipLines = parsed.GetValue(_skipLines) ?? 0,
        Header = parsed.GetValue(_header),
        Separator = parsed.GetValue(_separator),
        DecimalMark = parsed.GetValue(_decimal),
        Sheet = parsed.GetValue(_sheet),
        Kind = parsed.GetValue(_readAs),
        Tolerance = parsed.GetValue(_tolerance),
    };
}
