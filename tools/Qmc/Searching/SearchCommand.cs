using System.CommandLine;
using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Searching;

sealed class SearchCommand : ExampleCommand
{
    private const int DefaultMultipliers = 256;
    private const int DefaultPermutations = 32;

    private static readonly int[] DefaultSizes = [500, 1200, 3000];

    private readonly Argument<string> _family = new Argument<string>("family")
    {
        Description = "The sequence to tune.",
        DefaultValueFactory = _ => "halton",
    }.AcceptOnlyFromAmong("halton", "faure");

    private readonly ValueOption<int?> _dimensions = OptionOf.Whole("--dimensions", "The number of coordinates.", 1).Or("-d").AsRequired();
    private readonly ValueOption<int[]?> _sizes =
        OptionOf.Wholes("--sizes", $"A spread of the point counts that you will use. The default is {string.Join(',', DefaultSizes)}.");
    private readonly Option<bool> _balanced =
        OptionOf.Flag("--balanced", "Find whole Halton permutations that keep single coordinates even too.");
    private readonly ValueOption<long?> _start = OptionOf.Long("--start", "The index of the first point. The default is 0.", 0);
    private readonly ValueOption<int?> _candidates = OptionOf.Whole(
        "--candidates", $"The most to try for a coordinate: by default {DefaultMultipliers}, or {DefaultPermutations} if balanced.", 1);
    private readonly ValueOption<int?> _passes =
        OptionOf.Whole("--passes", "How often to go through the coordinates. The default is 1.", 1);
    private readonly ValueOption<int[]?> _keep = OptionOf.Wholes("--keep", "Multipliers of the first coordinates, which stay as they are.");
    private readonly ValueOption<int?> _threads = OptionOf.Threads();

    public SearchCommand(Terminal terminal)
        : base(
            "search",
            "Search for permutations that spread pairs of coordinates evenly, and print the C# attribute.",
            "qmc search halton --dimensions 8 --sizes 500,1200,3000")
    {
        Add(_family);
        AddAll([_dimensions, _sizes, _balanced, _start, _candidates, _passes, _keep, _threads]);
        SetAction(parsed =>
        {
            Check(parsed);
            SearchResult found = ProgressBar.While(terminal, progress => LibraryMessages.WithOptions(() => Search(parsed, progress)));
            terminal.Text.WriteLine(found.Attribute);
        });
    }

    private void Check(ParseResult parsed)
    {
        if (_dimensions.In(parsed) > Rules.MaxGeneratedDimensions)
        {
            throw new UsageException($"An attribute has at most {Rules.MaxGeneratedDimensions:N0} dimensions. Lower --dimensions.");
        }

        if (parsed.GetValue(_balanced) && parsed.GetValue(_family) != "halton")
        {
            throw new UsageException("--balanced is for halton only. Remove it.");
        }

        if (parsed.GetValue(_balanced) && _keep.In(parsed) is not null)
        {
            throw new UsageException("--balanced finds no multipliers to --keep. Remove one of them.");
        }
    }

    private SearchResult Search(ParseResult parsed, ProgressBar progress)
    {
        int dimensions = _dimensions.In(parsed)!.Value;
        int[] sizes = _sizes.In(parsed) ?? DefaultSizes;
        long start = _start.In(parsed) ?? 0;
        int? candidates = _candidates.In(parsed);
        int passes = _passes.In(parsed) ?? 1;
        int[]? keep = _keep.In(parsed);
        var options = new RunOptions { Threads = _threads.In(parsed) ?? Environment.ProcessorCount, Progress = progress };

        progress.Begin("Searching");
        if (parsed.GetValue(_balanced))
        {
            return MultiplierSearch.BalancedHalton(dimensions, sizes, start, candidates ?? DefaultPermutations, passes, options: options);
        }

        return parsed.GetValue(_family) == "faure"
            ? MultiplierSearch.Faure(dimensions, sizes, start, candidates ?? DefaultMultipliers, passes, keep, options)
            : MultiplierSearch.Halton(dimensions, sizes, start, candidates ?? DefaultMultipliers, passes, keep, options);
    }
}
