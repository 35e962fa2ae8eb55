using System.CommandLine;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The options of qmc score that say what to measure.</summary>
sealed class MeasuringFlags
{
    private static readonly Choices Groups = new(typeof(MeasureGroup));
    private static readonly string GroupNames = Groups.Join(", ");

    private readonly ValueOption<int[]?> _bases =
        OptionOf.Wholes("--base", "The base of the cells, or one for each coordinate. The default is 2.");
    private readonly ValueOption<int?> _size =
        OptionOf.Whole("--projection-size", "How many coordinates to score together. The default is 2.", 1);
    private readonly ValueOption<int?> _window = OptionOf.Whole("--window", "Score only coordinates that are at most this far apart.", 1);

    private readonly ValueOption<int?> _maxLevel = new(
        "--max-level",
        "N|none",
        "The bound on |k|. The default is the least that gives as many cells as points.",
        "a whole number from 1, or none",
        text => text == "none" ? ScoreOptions.Unbounded : OptionOf.WholeOrNull(text, least: 1));

    private readonly ValueOption<CbDefinition?> _definition =
        OptionOf.Choice<CbDefinition>("--definition", "Take the criteria as in the paper's tables, the default, or as in its text.");

    private readonly ValueOption<MeasureGroup[]?> _measures =
        new("--measures", "LIST", $"Take only some of: {GroupNames}.", $"some of {GroupNames}, with commas between them", ParseGroups);

    private readonly ValueOption<double?> _budget = OptionOf.Real(
        "--budget", "Allow each measure X times its usual work.", "above 0", budget => budget > 0);

    private readonly ValueOption<int?> _threads = OptionOf.Threads();

    public Option[] All => [_bases, _size, _window, _maxLevel, _definition, _measures, _budget, _threads];

    public ScoreOptions ValuesIn(ParseResult parsed)
    {
        var usual = new ScoreOptions();
        var options = new ScoreOptions
        {
            Bases = _bases.In(parsed) ?? usual.Bases,
            ProjectionSize = _size.In(parsed),
            Window = _window.In(parsed),
            MaxLevel = _maxLevel.In(parsed),
            Definition = _definition.In(parsed) ?? usual.Definition,
            Groups = _measures.In(parsed) ?? usual.Groups,
            Budget = _budget.In(parsed) ?? usual.Budget,
            Threads = _threads.In(parsed) ?? usual.Threads,
        };
        if (options.Window < options.ProjectionSize - 1)
        {
            throw new UsageException($"No {options.ProjectionSize} coordinates are at most {options.Window} apart. Raise --window.");
        }

        return options;
    }

    private static MeasureGroup[]? ParseGroups(string text)
    {
        object?[] groups = Array.ConvertAll(text.Split(','), Groups.Find);
        return groups.Contains(null) ? null : [.. groups.Cast<MeasureGroup>()];
    }
}
