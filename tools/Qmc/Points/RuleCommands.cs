using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

sealed class LatticeCommand : FamilyCommand
{
    private const string Example = "qmc points lattice -d 4 -n 1024 --randomization shift --tent";

    private readonly Option<string?> _file = OptionOf.Text("--file", "FILE", "A lattice of LDData, LatNet Builder or Kuo.");
    private readonly Option<int[]?> _vector = OptionOf.Wholes("--generating-vector", "Your own vector, which needs --points.");
    private readonly Option<long?> _points = OptionOf.Whole("--points", "The size of the whole lattice. The default one has 2^20.", 1L);
    private readonly Option<Answer?> _extensible =
        OptionOf.Choice<Answer>("--extensible", "Whether the first 2^k points are a lattice too. By default they are if they can be.");
    private readonly Option<bool> _tent = OptionOf.Flag("--tent", "Fold each coordinate x into 1 - |2x - 1|.");

    public LatticeCommand(Terminal terminal)
        : base(terminal, "lattice", "A rank-1 lattice: the default one, your own, or one from a file.", Example) =>
        AddOptions(_file, _vector, _points, _extensible, _tent, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed)
    {
        int[]? vector = parsed.GetList(_vector);
        long? points = parsed.GetValue(_points);
        bool tent = parsed.GetValue(_tent);
        bool? isExtensible = parsed.GetValue(_extensible) is { } answer ? answer == Answer.Yes : null;
        if (parsed.GetValue(_file) is not { } path)
        {
            int dimensions = GivenDimensions(parsed) ?? vector?.Length ?? Dimensions(parsed);
            return new LatticeSequence(dimensions, Randomization(parsed), seed, tent, vector, points, isExtensible);
        }

        RefuseWithFile(parsed, _vector);
        return InputFile.Read(
            path, () => LatticeSequence.Load(path, GivenDimensions(parsed), Randomization(parsed), seed, tent, points, isExtensible));
    }
}

sealed class NetCommand : FamilyCommand
{
    private const string Example = "qmc points net -d 2 -n 4 --matrices 1,0,0,1,0,1,1,0";

    private readonly Option<string?> _file =
        OptionOf.Text("--file", "FILE", "A net of LDData, LatNet Builder, Joe and Kuo, or the Magic Point Shop.");
    private readonly Option<NetFormat?> _readAs =
        OptionOf.Choice<NetFormat>("--read-as", "Use col for a file with no header and row 0 in the lowest bit.");
    private readonly Option<int[]?> _matrices = OptionOf.Wholes("--matrices", "The digits of one matrix after another, row by row.");
    private readonly Option<int?> _base = OptionOf.Whole("--base", "The prime base of those digits. The default is 2.", 2);
    private readonly Option<int?> _columns = OptionOf.Whole("--columns", "The columns of a matrix. By default they are square.", 1);
    private readonly Option<int?> _interlacing = OptionOf.Whole("--interlacing", "How many matrices make a coordinate, from 1 to 8.", 1);

    public NetCommand(Terminal terminal)
        : base(terminal, "net", "A digital net from a file, or from your own matrices.", Example) =>
        AddOptions(_file, _readAs, _matrices, _base, _columns, _interlacing, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed)
    {
        int? interlacing = parsed.GetValue(_interlacing);
        if (parsed.GetValue(_file) is { } path)
        {
            RefuseWithFile(parsed, _matrices, _base, _columns);
            NetFormat format = parsed.GetValue(_readAs) ?? default;
            return InputFile.Read(
                path, () => DigitalNetSequence.Load(path, GivenDimensions(parsed), Randomization(parsed), seed, interlacing, format));
        }

        int[] matrices = parsed.GetList(_matrices) ?? throw new UsageException("A net needs its matrices. Give --file or --matrices.");
        int radix = parsed.GetValue(_base) ?? 2;
        return new DigitalNetSequence(
            Dimensions(parsed), matrices, radix, parsed.GetValue(_columns), Randomization(parsed), seed, interlacing ?? 1);
    }
}
