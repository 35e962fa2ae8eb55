using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

sealed class HaltonCommand : FamilyCommand
{
    private readonly ValueOption<HaltonPermutation?> _permutation =
        OptionOf.Choice<HaltonPermutation>("--permutation", "A fixed permutation of the digits.");
    private readonly ValueOption<int[]?> _bases =
        OptionOf.Wholes("--bases", "A base for each coordinate. The default is the first primes.");
    private readonly ValueOption<int[]?> _multipliers = OptionOf.Wholes("--multipliers", "A multiplier of the digits for each coordinate.");
    private readonly ValueOption<int[]?> _permutations = OptionOf.Wholes("--permutations", "Your own permutations, one after another.");

    public HaltonCommand(Terminal terminal)
        : base(terminal, "halton", "Halton's sequence, which suits any count.", "qmc points halton -d 5 -n 200 --permutation balanced") =>
        AddOptions(_permutation, _bases, _multipliers, _permutations, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) => new HaltonSequence(
        Dimensions(parsed),
        _permutation.In(parsed) ?? default,
        Randomization(parsed),
        seed,
        _bases.In(parsed),
        _multipliers.In(parsed),
        _permutations.In(parsed));
}

sealed class FaureCommand : FamilyCommand
{
    private readonly ValueOption<FaureFactors?> _factors = OptionOf.Choice<FaureFactors>("--factors", "Fixed factors of the digits.");
    private readonly ValueOption<PointOrder?> _order = OptionOf.Choice<PointOrder>("--order", "The order of the points.");
    private readonly ValueOption<int?> _base = OptionOf.Whole("--base", "A prime. The default is the least that the dimensions allow.", 2);
    private readonly ValueOption<int[]?> _multipliers = OptionOf.Wholes("--multipliers", "Your own factor for each coordinate.");
    private readonly ValueOption<int[]?> _matrices = OptionOf.Wholes("--matrices", "A lower triangular matrix for each, row by row.");

    public FaureCommand(Terminal terminal)
        : base(terminal, "faure", "Faure's sequence, best at powers of its base.", "qmc points faure -d 5 -n 125 --factors offset") =>
        AddOptions(_factors, _order, _base, _multipliers, _matrices, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) => new FaureSequence(
        Dimensions(parsed),
        _factors.In(parsed) ?? default,
        _order.In(parsed) ?? default,
        Randomization(parsed),
        seed,
        _base.In(parsed),
        _multipliers.In(parsed),
        _matrices.In(parsed));
}

sealed class SobolCommand : FamilyCommand
{
    private const string Example = "qmc points sobol -d 8 -n 1024 --randomization linear-scramble --seed 1 -o s.csv";

    private readonly ValueOption<PointOrder?> _order =
        OptionOf.Choice<PointOrder>("--order", "The order of the points. SciPy's is gray-code.");
    private readonly ValueOption<int?> _interlacing = OptionOf.Whole("--interlacing", "The order of a higher-order net, from 1 to 8.", 1);

    public SobolCommand(Terminal terminal)
        : base(terminal, "sobol", "The Sobol' sequence, best at powers of 2.", Example) =>
        AddOptions(_order, _interlacing, RandomizationOption);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) => new SobolSequence(
        Dimensions(parsed), _order.In(parsed) ?? default, Randomization(parsed), seed, _interlacing.In(parsed) ?? 1);
}
