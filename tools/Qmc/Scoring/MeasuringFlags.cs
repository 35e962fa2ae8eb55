using System.CommandLine;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The options of qmc score that say what to measure.</summary>
sealed class MeasuringFlags
{
    private static readonly string Groups = OptionOf.Choices<MeasureGroup>(", ");

    private readonly Option<int[]?> _bases = OptionOf.Wholes("--base", "The base of the cells, or one for each coordinate. The default is 2.");
    private readonly Option<int?> _size = OptionOf.Whole("--projection-size", "How many coordinates to score together. The default is 2.", 1);
    private readonly Option<int?> _window = OptionOf.Whole("--window", "Score only coordinates that are at most this far apart.", 1);

    private readonly Option<int?> _maxLevel = OptionOf.Parsed<int?>(
        "--max-level",
        "N|none",
        "The bound on |k|. The default is the least that gives as many cells as points.",
        "a whole number from 1, or none",
        text => text == "none" ? ScoreOptions.Unbounded : int.TryParse(text, out int level) && level > 0 ? level : null);

    private readonly Option<CbDefinition?> _definition =
        OptionOf.Choice<CbDefinition>("--definition", "Take the criteria as in the paper's tables, the default, or as in its text.");

    private readonly Option<MeasureGroup[]?> _measures =
        OptionOf.Parsed("--measures", "LIST", $"Take only some of: {Groups}.", $"some of {Groups}, with commas between them", ParseGroups);

    private readonly Option<double?> _budget = OptionOf.Real(
        "--budget", "Allow each measure X times its usual work, which is some seconds.", "above 0", budget => budget > 0);

    private readonly Option<int?> _threads = OptionOf.Threads();

    public Option[] All => [_bases, _size, _window, _maxLevel, _definition, _measures, _budget, _threads];

    public ScoreOptions ValuesIn(ParseResult parsed)
    {
        var usual = new ScoreOptions();
        var options = new ScoreOptions
        {
            Bases = parsed.GetList(_bases) ?? usual.Bases,
            ProjectionSize = parsed.GetValue(_size),
            Window = parsed.GetValue(_window),
            MaxLevel = parsed.GetValue(_maxLevel),
            Definition = parsed.GetValue(_definition) ?? usual.Definition,
            Groups = parsed.GetList(_measures) ?? usual.Groups,
            Budget = parsed.GetValue(_budget) ?? usual.Budget,
            Threads = parsed.GetValue(_threads) ?? usual.Threads,
        };
        if (options.Window < options.ProjectionSize - 1)
        {
            throw new UsageException($"No {options.ProjectionSize} coordinates are at most {options.Window} apart. Raise --window.");
        }

        return options;
    }

    private static MeasureGroup[]? ParseGroups(string text)
    {
        MeasureGroup?[] groups = Array.ConvertAll(text.Split(','), OptionOf.Choose<MeasureGroup>);
        return groups.Contains(null) ? null : [.. groups.OfType<MeasureGroup>()];
    }
}
