using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

enum PointFormat
{
    Csv,
    Npy,
}

/// <summary>What every family's command has: which points to write, their seed, and where they go.</summary>
abstract class FamilyCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly ValueOption<int?> _dimensions = OptionOf.Whole("--dimensions", "The number of coordinates in a point.", 1).Or("-d");
    private readonly ValueOption<long?> _count = OptionOf.Long("--count", "The number of points to write.", 1).Or("-n").AsRequired();
    private readonly ValueOption<long?> _start = OptionOf.Long("--start", "The index of the first point. The default is 0.", 0);
    private readonly ValueOption<long?> _seed =
        OptionOf.Long("--seed", "The seed of a randomization. The default is a new one, which is printed.", long.MinValue);
    private readonly ValueOption<int?> _replicate = OptionOf.Whole("--replicate", "One of the seed's independent randomizations.", 0);
    private readonly ValueOption<string?> _output =
        OptionOf.Text("--output", "FILE", "The file to write. The default, or -, is standard output.").Or("-o");
    private readonly ValueOption<PointFormat?> _format =
        OptionOf.Choice<PointFormat>("--format", "The default is npy for a name that ends in .npy, and otherwise csv.");
    private readonly Option<bool> _floats = OptionOf.Flag("--float32", "Write 32-bit floats in place of 64-bit ones.");
    private readonly Option<bool> _header = OptionOf.Flag("--header", "Start a CSV file with the names x1, x2 and so on.");
    private readonly Option<bool> _force = OptionOf.Flag("--force", "Replace the file if it exists.");

    protected FamilyCommand(Terminal terminal, string name, string description, string example)
        : base(name, description, example)
    {
        _terminal = terminal;
        SetAction(Run);
    }

    protected ValueOption<Randomization?> RandomizationOption { get; } =
        OptionOf.Choice<Randomization>("--randomization", "What the seed does to the points. Lattices take shift, and the rest do not.");

    /// <summary>Adds the options in the order of the help: the size, the family's own, and then the output.</summary>
    protected void AddOptions(params Option[] own)
    {
        AddAll([_dimensions, _count, _start]);
        AddAll(own);
        AddAll([_seed, _replicate, _output, _format, _floats, _header, _force]);
    }

    protected abstract QmcSequence CreateSequence(ParseResult parsed, long seed);

    protected int? GivenDimensions(ParseResult parsed) => _dimensions.In(parsed);

    protected int Dimensions(ParseResult parsed) =>
        GivenDimensions(parsed) ?? throw new UsageException("Say how many coordinates a point has, with --dimensions.");

    protected long Count(ParseResult parsed) => _count.In(parsed)!.Value;

    protected Randomization Randomization(ParseResult parsed) => RandomizationOption.In(parsed) ?? default;

    /// <summary>Refuses options that a file would override.</summary>
    protected static void RefuseWithFile(ParseResult parsed, params Option[] options)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } given)
        {
            throw new UsageException($"{given.Name} cannot be combined with --file. Remove one of them.");
        }
    }

    private void Run(ParseResult parsed)
    {
        // Few digits, so that it is easy to copy.
        long seed = _seed.In(parsed) ?? Random.Shared.Next();
        QmcSequence sequence = ReplicateOf(LibraryMessages.WithOptions(() => CreateSequence(parsed, seed)), parsed);
        string? path = _output.In(parsed) is { } name and not "-" ? name : null;
        PointWriter writer = CreateWriter(sequence, FormatFor(path, parsed), parsed);

        using OutputFile? file = path is null ? null : OutputFile.Reserve(path, parsed.GetValue(_force));
        if (sequence.IsRandomized && _seed.In(parsed) is null)
        {
            _terminal.Tell($"The seed is {seed}. Add --seed {seed} to get these points again.");
        }

        if (file is not null)
        {
            file.Write(WriteWithProgress);
        }
        else if (_terminal.OutputIsSeen)
        {
            writer.Write(_terminal.Output, ProgressBar.Hidden);
        }
        else
        {
            WriteWithProgress(_terminal.Output);
        }

        void WriteWithProgress(Stream stream) => ProgressBar.While(_terminal, progress => writer.Write(stream, progress));
    }

    private QmcSequence ReplicateOf(QmcSequence sequence, ParseResult parsed)
    {
        int? replicate = _replicate.In(parsed);
        if (!sequence.IsRandomized && (replicate is not null || _seed.In(parsed) is not null))
        {
            string option = replicate is null ? _seed.Name : _replicate.Name;
            throw new UsageException($"{option} has no effect on points that are not random. Add a --randomization, or remove it.");
        }

        return replicate is null ? sequence : sequence.Replicate(replicate.Value);
    }

    private PointFormat FormatFor(string? path, ParseResult parsed)
    {
        string extension = Path.GetExtension(path ?? "").ToLowerInvariant();
        PointFormat format = _format.In(parsed) ?? extension switch
        {
            ".npy" => PointFormat.Npy,
            ".xlsx" or ".xls" or ".npz" or ".json" or ".tsv" or ".parquet" or ".gz" =>
                throw new UsageException($"Points cannot be written as {extension}. Use a name that ends in .csv or .npy."),
            _ => PointFormat.Csv,
        };
        if (format == PointFormat.Npy && parsed.GetValue(_header))
        {
            throw new UsageException("A .npy file has no column names. Remove --header, or write CSV.");
        }

        if (format == PointFormat.Npy && path is null && _terminal.OutputIsSeen)
        {
            throw new UsageException("A .npy file is not text for a terminal. Give --output a file, or redirect the output.");
        }

        return format;
    }

    private PointWriter CreateWriter(QmcSequence sequence, PointFormat format, ParseResult parsed)
    {
        long start = _start.In(parsed) ?? 0;
        long count = Count(parsed);
        if (count > sequence.Capacity - start)
        {
            string size = $"This sequence has {Words.Count(sequence.Capacity, "point")}";
            throw new UsageException($"{size}. Keep the sum of --start and --count within {sequence.Capacity}.");
        }

        return new(sequence, start, count, format, parsed.GetValue(_floats), parsed.GetValue(_header));
    }
}
