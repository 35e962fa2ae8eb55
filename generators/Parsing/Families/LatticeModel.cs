namespace SpecializedQmc.Generators.Parsing;

internal sealed record LatticeModel : KernelModel
{
    private const string File = nameof(File);

    public LatticeModel(AttributeArguments arguments)
        : base(arguments)
    {
        Tent = arguments.Value<bool>(nameof(Tent)) ?? false;
        GeneratingVector = arguments.List(nameof(GeneratingVector));
        Points = arguments.Value<long>(nameof(Points));
        Extensible = arguments.Value<bool>(nameof(Extensible));
        FileName = arguments.Text(File);
    }

    public bool Tent { get; }

    public EquatableArray<int>? GeneratingVector { get; private init; }

    public LatticeConfiguration Configuration => new(Dimensions, Randomization, GeneratingVector?.Items, Points, Extensible);

    public override string? UnreadFile => FileName;

    private long? Points { get; init; }

    private bool? Extensible { get; init; }

    private string? FileName { get; init; }

    /// <summary>What is wrong with <see cref="Points"/>, given the file that has been read.</summary>
    private Fault? AgainstFile { get; init; }

    public override Fault? Validate() => FileName is null
        ? AgainstFile ?? Configuration.Validate()
        : Rules.Exclusive(GeneratingVector is not null, nameof(GeneratingVector), File);

    public override KernelModel WithFile(string content, string path)
    {
        LatticeRule rule = RuleReader.ReadLattice(content, path);
        return this with
        {
            FileName = null,
            GeneratingVector = new(rule.Vector),
            Points = Points ?? rule.Points,
            Extensible = Extensible ?? rule.Extensible,
            AgainstFile = LatticeConfiguration.CheckPointsOf(rule, Points),
        };
    }
}
