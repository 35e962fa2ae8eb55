namespace SpecializedQmc.Generators.Parsing;

internal sealed record SobolModel : KernelModel
{
    public SobolModel(AttributeArguments arguments)
        : base(arguments)
    {
        Order = arguments.Option<PointOrder>(nameof(Order));
        Interlacing = arguments.Value<int>(nameof(Interlacing)) ?? 1;
    }

    public PointOrder Order { get; }

    public int Interlacing { get; }

    public override Fault? Validate() => SobolConfiguration.Validate(Dimensions, Order, Randomization, Interlacing);
}
