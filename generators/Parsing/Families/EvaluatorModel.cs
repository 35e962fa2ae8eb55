namespace SpecializedQmc.Generators.Parsing;

internal sealed record EvaluatorModel : KernelModel
{
    public EvaluatorModel(AttributeArguments arguments)
        : base(arguments)
    {
        Base = arguments.Value<int>(nameof(Base));
        ProjectionSize = arguments.Value<int>(nameof(ProjectionSize)) ?? 2;
        Window = arguments.Value<int>(nameof(Window));
        Bases = arguments.List(nameof(Bases));
    }

    public int? Base { get; }

    public int ProjectionSize { get; }

    public int? Window { get; }

    public EquatableArray<int>? Bases { get; }

    public CbConfiguration Configuration => new(Dimensions, Base, ProjectionSize, Window, Bases?.Items);

    public override Fault? Validate() => Configuration.Validate();
}
