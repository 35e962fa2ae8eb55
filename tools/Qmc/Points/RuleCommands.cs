using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

sealed class LatticeCommand : FamilyCommand
{
    private const string Example = "qmc points lattice -d 4 -n 1024 --randomization shift --tent";

    private readonly ValueOption<string?> _file = OptionOf.Text("--file", "FILE", "A lattice of LDData, LatNet Builder or Kuo.");
    private readonly ValueOption<int[]?> _vector = OptionOf.Wholes("--generating-vector", "Your own vector, which needs --points.");
    private readonly ValueOption<long?> _points = OptionOf.Long("--points", "The size of the whole lattice. The default one has 2^20.", 1);
    private readonly ValueOption<Answer?> _extensible =
        OptionOf.Choice<Answer>("--extensible", "Whether the first 2^k points are a lattice too. By default they are if they can be.");
    private readonly Option<bool> _tent = OptionOf.Flag("--tent", "Fold each coordinate x into 1 - |2x - 1|.");

    public LatticeCommand(Terminal terminal)
        : base(terminal, "lattice", "A rank-1 lattice: the default one, your own, or one from a file.", Example) =>
        AddOptions(_file, _vector, _points, _extensible, _tent, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed)
    {
        int[]? vector = _vector.In(parsed);
        long? points = _points.In(parsed);
        bool tent = parsed.GetValue(_tent);
        bool? isExtensible = _extensible.In(parsed) is { } answer ? answer == Answer.Yes : null;
        if (_file.In(parsed) is not { } path)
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

    private readonly ValueOption<string?> _file =
        OptionOf.Text("--file", "FILE", "A net of LDData, LatNet Builder, Joe and Kuo, or the Magic Point Shop.");
    private readonly ValueOption<NetFormat?> _readAs =
        OptionOf.Choice<NetFormat>("--read-as", "Use col for a file with no header and row 0 in the lowest bit.");
    private readonly ValueOption<int[]?> _matrices = OptionOf.Wholes("--matrices", "The digits of one matrix after another, row by row.");
    private readonly ValueOption<int?> _base = OptionOf.Whole("--base", "The prime base of those digits. The default is 2.", 2);
    private readonly ValueOption<int?> _columns = OptionOf.Whole("--columns", "The columns of a matrix. By default they are square.", 1);
    private readonly ValueOption<int?> _interlacing =
        OptionOf.Whole("--interlacing", "How many matrices make a coordinate, from 1 to 8.", 1);

    public NetCommand(Terminal terminal)
        : base(terminal, "net", "A digital net from a file, or from your own matrices.", Example) =>
        AddOptions(_file, _readAs, _matrices, _base, _columns, _interlacing, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed)
    {
        int? interlacing = _interlacing.In(parsed);
        if (_file.In(parsed) is { } path)
        {
            RefuseWithFile(parsed, _matrices, _base, _columns);
            NetFormat format = _readAs.In(parsed) ?? default;
            return InputFile.Read(
                path, () => DigitalNetSequence.Load(path, GivenDimensions(parsed), Randomization(parsed), seed, interlacing, format));
        }

        int[] matrices = _matrices.In(parsed) ?? throw new UsageException("A net needs its matrices. Give --file or --matrices.");
        int radix = _base.In(parsed) ?? 2;
        return new DigitalNetSequence(
            Dimensions(parsed), matrices, radix, _columns.In(parsed), Randomization(parsed), seed, interlacing ?? 1);
    }
}
