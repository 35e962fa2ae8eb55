using System.CommandLine;

namespace SpecializedQmc.Tool.Points;

static class PointsCommand
{
    public static Command Create(Terminal terminal) => new ExampleCommand(
        "points",
        "Write the points of a sequence, as CSV or .npy.",
        "qmc points halton --dimensions 5 --count 200 --output h.npy",
        "qmc points sobol --help")
    {
        new HaltonCommand(terminal),
        new FaureCommand(terminal),
        new SobolCommand(terminal),
        new LatticeCommand(terminal),
        new NetCommand(terminal),
        new HypercubeCommand(terminal),
        new MonteCarloCommand(terminal),
    };
}
