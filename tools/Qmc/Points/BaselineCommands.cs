using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

sealed class HypercubeCommand : FamilyCommand
{
    private const string Example = "qmc points latin-hypercube -d 3 -n 100 --seed 1";

    private readonly ValueOption<long?> _points = OptionOf.Long("--points", "The size of the whole hypercube. The default is --count.", 1);

    public HypercubeCommand(Terminal terminal)
        : base(terminal, "latin-hypercube", "Random points, one in each n-th of every coordinate.", Example) => AddOptions(_points);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) =>
        new LatinHypercube(Dimensions(parsed), _points.In(parsed) ?? Count(parsed), seed);
}

sealed class MonteCarloCommand : FamilyCommand
{
    public MonteCarloCommand(Terminal terminal)
        : base(terminal, "monte-carlo", "Independent random points.", "qmc points monte-carlo -d 3 -n 100 --seed 1") => AddOptions();

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) => new MonteCarloSequence(Dimensions(parsed), seed);
}
