namespace SpecializedQmc.Generators.Parsing;

internal sealed record FaureModel : KernelModel
{
    public FaureModel(AttributeArguments arguments)
        : base(arguments)
    {
        Factors = arguments.Option<FaureFactors>(nameof(Factors));
        Order = arguments.Option<PointOrder>(nameof(Order));
        Base = arguments.Value<int>(nameof(Base));
        Multipliers = arguments.List(nameof(Multipliers));
        Matrices = arguments.List(nameof(Matrices));
    }

    public FaureFactors Factors { get; }

    public PointOrder Order { get; }

    public int? Base { get; }

    public EquatableArray<int>? Multipliers { get; }

    public EquatableArray<int>? Matrices { get; }

    public FaureConfiguration Configuration => new(Dimensions, Factors, Order, Randomization, Base, Multipliers?.Items, Matrices?.Items);

    public override bool HasDeterministicScrambling => Configuration.HasFactors;

    public override Fault? Validate() => Configuration.Validate();

    public override int? FittingBase(Fault fault)
    {
        if (Base is not int asked || fault.Kind is not (FaultKind.BaseTooSmall or FaultKind.BaseNotPrime))
        {
            return null;
        }

        int fitting = Primes.AtLeast(Math.Max(asked, Configuration.SmallestBase));
        return fitting > Rules.MaxBase ? null : fitting;
    }
}
