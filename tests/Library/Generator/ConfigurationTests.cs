using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Tests.Generator;

public class ConfigurationTests
{
    public static TheoryData<Setup, int, string> WrongSequences => new()
    {
        { new("Halton", 0), 1, "0" },
        { new("Halton", 361) { Permutation = HaltonPermutation.FaureLemieux }, 2, "Permutation" },
        { new("Halton", 361) { Permutation = HaltonPermutation.Tuned }, 2, "Permutation" },
        { new("Halton", 1) { Bases = [(1 << 20) + 1] }, 2, "Bases" },
        { new("Faure", 1) { Base = int.MaxValue }, 2, "Base" },
        { new("Halton", 2) { Bases = [1, 3] }, 3, "Bases" },
        { new("Faure", 5) { Base = 3 }, 3, "Base" },
        { new("Faure", 5) { Base = 5, Factors = FaureFactors.Offset }, 3, "Base" },
        { new("Faure", 5) { Base = 9 }, 4, "Base" },
        { new("Halton", 3) { Bases = [6, 5, 9] }, 5, "Bases" },
        { new("Halton", 2) { Permutations = [0, 1, 0, 2, 2] }, 6, "Permutations" },
        { new("Halton", 1) { Bases = [6], Multipliers = [3] }, 7, "Multipliers" },
        { new("Faure", 2) { Multipliers = [1, 0] }, 7, "Multipliers" },
        { new("Faure", 1) { Matrices = [1, 0, 1, 0] }, 8, "Matrices" },
        { new("Faure", 1) { Matrices = [1, 1, 0, 1] }, 8, "Matrices" },
        { new("Faure", 1) { Matrices = [1, 0, -1, 1] }, 8, "Matrices" },
        { new("Halton", 2) { Bases = [] }, 9, "Bases" },
        { new("Halton", 2) { Permutations = [0, 1] }, 9, "Permutations" },
        { new("Faure", 2) { Matrices = [1, 1, 1] }, 9, "Matrices" },
        { new("Sobol", 2, (Randomization)99), 10, "Randomization" },
        { new("Faure", 2) { Order = (PointOrder)(-1) }, 10, "Order" },
        { new("Faure", 2) { Factors = FaureFactors.Offset, Multipliers = [1, 1] }, 11, "Multipliers" },
        { new("Halton", 1) { Permutation = HaltonPermutation.Tuned, Multipliers = [1] }, 11, "Multipliers" },
        { new("Halton", 2, Randomization.Shift), 14, "Randomization" },
        { new("Faure", 2, Randomization.Shift), 14, "Randomization" },
        { new("Sobol", 2, Randomization.Shift), 14, "Randomization" },
        { new("Halton", 1, Randomization.LinearScramble) { Bases = [4] }, 12, "Randomization" },
    };

    [Theory]
    [MemberData(nameof(WrongSequences), DisableDiscoveryEnumeration = true)]
    public void Both_paths_refuse_a_wrong_sequence_in_the_same_words(Setup setup, int id, string argument) =>
        Assert.StartsWith(Refusal($"{setup}", id, argument), Assert.Throws<ArgumentException>(() => setup.Generic()).Message);

    [Theory]
    [InlineData(4, 1, 2, 3, 3, "Base")]
    [InlineData(4, 2, 5, 3, 13, "ProjectionSize")]
    [InlineData(4, 2, 3, 1, 13, "Window")]
    [InlineData(52, 2, 26, 51, 2, "ProjectionSize")]
    [InlineData(40, 2, 40, 39, 2, "ProjectionSize")]
    public void Both_paths_refuse_a_wrong_evaluator_in_the_same_words(int s, int b, int d, int w, int id, string argument) => Assert.StartsWith(
        Refusal($"[CbEvaluator({s}, Base = {b}, ProjectionSize = {d}, Window = {w})]", id, argument),
        Assert.Throws<ArgumentException>(() => new CbEvaluator(s, b, d, w)).Message);

    [Theory]
    [InlineData("Halton", "1025")]
    [InlineData("Faure", "int.MaxValue")]
    [InlineData("Sobol", "int.MaxValue")]
    [InlineData("CbEvaluator", "1025")]
    public void Too_many_dimensions_point_to_the_generic_path(string family, string dimensions) =>
        Assert.Contains($"construct a {family}", Refusal($"[{family}({dimensions})]", 2, dimensions));

    [Fact]
    public void Both_paths_refuse_a_wrong_lattice_or_net_in_the_same_words()
    {
        const Randomization Nested = Randomization.NestedScramble;
        (string Attribute, int Id, string Argument, Func<QmcSequence> Generic)[] cases =
        [
            ("Lattice(2, Randomization = Randomization.NestedScramble)", 14, "Randomization", () => new LatticeSequence(2, Nested, 1)),
            ("Lattice(2, Points = 1000)", 15, "Points", () => new LatticeSequence(2, points: 1000)),
            ("Lattice(1, GeneratingVector = [1])", 15, "1", () => new LatticeSequence(1, generatingVector: [1])),
            ("Lattice(2, GeneratingVector = [1], Points = 5)", 9, "2", () => new LatticeSequence(2, generatingVector: [1], points: 5)),
            ("Lattice(1, GeneratingVector = [0], Points = 5)", 15, "GeneratingVector", () => Lattice([0], 5)),
            ("Lattice(1, GeneratingVector = [1], Points = 0)", 15, "Points", () => Lattice([1], 0)),
            ("Lattice(1, GeneratingVector = [1], Points = 5, Extensible = true)", 15, "Extensible", () => Lattice([1], 5, true)),
            ("Sobol(2, Interlacing = 9)", 2, "Interlacing", () => new SobolSequence(2, interlacing: 9)),
            ("DigitalNet(1, Matrices = [1], Base = 4)", 4, "Base", () => new DigitalNetSequence(1, [1], 4)),
            ("DigitalNet(1, Matrices = [2])", 8, "Matrices", () => new DigitalNetSequence(1, [2])),
            ("DigitalNet(2, Matrices = [1, 0, 1])", 9, "Matrices", () => new DigitalNetSequence(2, [1, 0, 1])),
            ("DigitalNet(1, Matrices = [1], Columns = 0)", 9, "Matrices", () => new DigitalNetSequence(1, [1], columns: 0)),
            ("DigitalNet(1, Matrices = [1, 2], Base = 3, Interlacing = 2)", 11, "Interlacing", () => new DigitalNetSequence(1, [1, 2], 3, interlacing: 2)),
        ];
        Assert.All(cases, each => Assert.StartsWith(
            Refusal($"[{each.Attribute}]", each.Id, each.Argument), Assert.Throws<ArgumentException>(each.Generic).Message));

        static LatticeSequence Lattice(int[] vector, long points, bool? extensible = null) =>
            new(1, generatingVector: vector, points: points, extensible: extensible);
    }

    private static string Refusal(string attribute, int id, string argument)
    {
        var run = new Harness($"{attribute} partial class Bad;");
        Diagnostic diagnostic = Assert.Single(run.Ours);
        Assert.Equal(($"SQMC{id:000}", DiagnosticSeverity.Error, argument), (diagnostic.Id, diagnostic.Severity, Harness.TextAt(diagnostic).Split(' ')[0]));
        Assert.Empty(run.Sources);
        return diagnostic.GetMessage(null);
    }
}
