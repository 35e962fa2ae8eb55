using System.CommandLine;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The options of qmc score that say how to read a file.</summary>
sealed class ReadingFlags
{
    private readonly ValueOption<Rescaling?> _rescale = new(
        "--rescale",
        "HOW",
        "Bring values into [0, 1]. Give LOW:HIGH, one such range for each coordinate with commas between, min-max or ranks.",
        "a rising range such as 0:100, one for each coordinate with commas between, min-max or ranks",
        Rescaling.Parse);

    private readonly ValueOption<ColumnChoice?> _columns = new(
        "--columns",
        "LIST",
        "The columns to read, by name or by number from 1, as in 2-5,8,depth.",
        "names, numbers and ranges with commas between them",
        ColumnChoice.Parse);

    private readonly ValueOption<int?> _count = OptionOf.Whole("--count", "Read only the first N points.", 1).Or("-n");
    private readonly Option<bool> _transpose = OptionOf.Flag("--transpose", "Take each column as a point.");
    private readonly Option<bool> _skipBadRows =
        OptionOf.Flag("--skip-bad-rows", "Leave out rows that are ragged, or have a cell that is no number, and say which.");
    private readonly ValueOption<int?> _skipLines = OptionOf.Whole("--skip-lines", "Pass over the first N lines.", 0);
    private readonly ValueOption<Answer?> _header =
        OptionOf.Choice<Answer>("--header", "Whether the table starts with the columns' names.");
    private readonly ValueOption<Separator?> _separator = OptionOf.Choice<Separator>("--separator", "What stands between the cells.");
    private readonly ValueOption<DecimalMark?> _decimal = OptionOf.Choice<DecimalMark>("--decimal", "The decimal mark.");
    private readonly ValueOption<string?> _sheet = OptionOf.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly ValueOption<FileKind?> _readAs =
        OptionOf.Choice<FileKind>("--read-as", "What a text file holds. col is a net with no header and row 0 in the lowest bit.");
    private readonly ValueOption<double?> _tolerance = OptionOf.Real(
        "--tolerance",
        "A value this far below a cell's edge lies on it. By default the file's precision decides.",
        "from 0 to below 0.25",
        tolerance => tolerance is >= 0 and < 0.25);

    public Option[] All =>
        [_rescale, _columns, _count, _transpose, _skipBadRows, _skipLines, _header, _separator, _decimal, _sheet, _readAs, _tolerance];

    public ReadOptions ValuesIn(ParseResult parsed) => new()
    {
        Rescaling = _rescale.In(parsed),
        Columns = _columns.In(parsed),
        Count = _count.In(parsed),
        Transposes = parsed.GetValue(_transpose),
        SkipsBadRows = parsed.GetValue(_skipBadRows),
        SkipLines = _skipLines.In(parsed) ?? 0,
        Header = _header.In(parsed),
        Separator = _separator.In(parsed),
        DecimalMark = _decimal.In(parsed),
        Sheet = _sheet.In(parsed),
        Kind = _readAs.In(parsed),
        Tolerance = _tolerance.In(parsed),
    };
}
