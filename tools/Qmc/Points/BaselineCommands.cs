using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

sealed class HypercubeCommand : FamilyCommand
{
    private const string Example = "qmc points latin-hypercube -d 3 -n 100 --seed 1";

    private readonly Option<long?> _points = OptionOf.Whole("--points", "The size of the whole hypercube. The default is --count.", 1L);

    public HypercubeCommand(Terminal terminal)
        : base(terminal, "latin-hypercube", "Random points, one in each n-th of every coordinate.", Example) => AddOptions(_points);

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) =>
        new LatinHypercube(Dimensions(parsed), parsed.GetValue(_points) ?? Count(parsed), seed);
}

sealed class MonteCarloCommand : FamilyCommand
{
    public MonteCarloCommand(Terminal terminal)
        : base(terminal, "monte-carlo", "Independent random points.", "qmc points monte-carlo -d 3 -n 100 --seed 1") => AddOptions();

    protected override QmcSequence CreateSequence(ParseResult parsed, long seed) => new MonteCarloSequence(Dimensions(parsed), seed);
}
