namespace SpecializedQmc.Generators.Parsing;

internal sealed record HaltonModel : KernelModel
{
    public HaltonModel(AttributeArguments arguments)
        : base(arguments)
    {
        Permutation = arguments.Option<HaltonPermutation>(nameof(Permutation));
        Bases = arguments.List(nameof(Bases));
        Multipliers = arguments.List(nameof(Multipliers));
        Permutations = arguments.List(nameof(Permutations));
    }

    public HaltonPermutation Permutation { get; }

    public EquatableArray<int>? Bases { get; }

    public EquatableArray<int>? Multipliers { get; }

    public EquatableArray<int>? Permutations { get; }

    public HaltonConfiguration Configuration =>
        new(Dimensions, Permutation, Randomization, Bases?.Items, Multipliers?.Items, Permutations?.Items);

    public override bool HasDeterministicScrambling => Configuration.HasPermutations;

    public override Fault? Validate() => Configuration.Validate();
}
