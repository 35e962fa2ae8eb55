namespace SpecializedQmc.Generators.Parsing;

internal sealed record NetModel : KernelModel
{
    private const string File = nameof(File);

    public NetModel(AttributeArguments arguments)
        : base(arguments)
    {
        Configuration = new(Dimensions, Randomization, arguments.Value<int>("Interlacing"));
        Matrices = arguments.List(nameof(Matrices));
        Base = arguments.Value<int>(nameof(Base));
        Columns = arguments.Value<int>(nameof(Columns));
        Format = arguments.Option<NetFormat>(nameof(Format));
        FileName = arguments.Text(File);
    }

    /// <summary>The matrices in use, once the model is valid.</summary>
    public NetMatrices Net => Configuration.Select(AllMatrices);

    public override string? UnreadFile => FromFile is null ? FileName : null;

    private NetConfiguration Configuration { get; }

    private EquatableArray<int>? Matrices { get; }

    private int? Base { get; }

    private int? Columns { get; }

    private NetFormat Format { get; }

    private string? FileName { get; }

    private NetMatrices? FromFile { get; init; }

    private NetMatrices AllMatrices => FromFile ?? Configuration.FromDigits(Base ?? 2, Matrices!.Value.Items, Columns);

    public override Fault? Validate() =>
        Configuration.ValidateArguments()
        ?? (FileName is null ? CheckDigits() : CheckBesideFile())
        ?? (UnreadFile is null ? Configuration.ValidateAgainst(AllMatrices) : null);

    public override KernelModel WithFile(string content, string path) => this with { FromFile = RuleReader.ReadNet(content, path, Format) };

    private Fault? CheckDigits() => Matrices is { Items: int[] digits }
        ? Rules.Exclusive(Format != NetFormat.Detect, nameof(Format), nameof(Matrices))
            ?? Configuration.ValidateDigits(Base ?? 2, digits, Columns)
        : Fault.Of(FaultKind.WrongLength, nameof(Matrices), $"The net has no generating matrices. Give File or Matrices.");

    private Fault? CheckBesideFile() =>
        Rules.Exclusive(Matrices is not null, nameof(Matrices), File)
        ?? Rules.Exclusive(Base is not null, nameof(Base), File)
        ?? Rules.Exclusive(Columns is not null, nameof(Columns), File)
        ?? Rules.Defined(Format, nameof(Format));
}
