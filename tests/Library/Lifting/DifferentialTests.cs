using System.Reflection;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Lifting;

/// <summary>
/// Random programs against their own scalar method: the same bits, the same calls of unknown code, and the same exceptions.
/// For a longer campaign, set LIFTING_SEEDS to the first seed and the number of programs, such as "1000 5000".
/// </summary>
[Trait("Category", Checks.Kernel)]
public class DifferentialTests
{
    private const int ProgramsPerBuild = 24;
    private const int Blocks = 40;

    /// <summary>A random program may have code that is never reached, an idle assignment or a test that always holds.</summary>
    private const string Header = LiftedModels.Usings
        + "#pragma warning disable CS0162, CS0219, CS0642, CS0652, CS0675, CS1522, CS1717, CS1718, CS8321, CS8519, CS8520, CS8793\n";

    public static TheoryData<int> FirstSeeds
    {
        get
        {
            int[] asked = [.. (Environment.GetEnvironmentVariable("LIFTING_SEEDS") ?? "0 24").Split(' ').Select(Repository.As<int>)];
            return [.. Enumerable.Range(0, asked[1] / ProgramsPerBuild).Select(build => asked[0] + build * ProgramsPerBuild)];
        }
    }

    [Theory]
    [MemberData(nameof(FirstSeeds))]
    public void Random_programs_do_what_their_scalar_method_does(int firstSeed)
    {
        int[] seeds = [.. Enumerable.Range(firstSeed, ProgramsPerBuild)];
        string source = Header + string.Concat(seeds.Select(seed => RandomProgram.Source(seed, HasElementary(seed))));
        bool checksOverflow = firstSeed / ProgramsPerBuild % 4 == 3;
        var run = new Harness(source, checksOverflow: checksOverflow, references: LiftedModels.Probes);
        Assembly programs = run.Load();

        int finished = seeds.Sum(seed => Compare((Integrand)Activator.CreateInstance(programs.GetType($"Program{seed}"), 0.3), seed));
        Assert.InRange(finished, seeds.Length * Blocks / 3, seeds.Length * Blocks);
    }

    /// <summary>Our Exp and its kin differ from the system's in the last bit, so such programs are held to their scalar path.</summary>
    private static bool HasElementary(int seed) => seed % 4 == 0;

    /// <summary>Returns the number of blocks that did not throw.</summary>
    private static int Compare(Integrand lifted, int seed) => Enumerable.Range(0, Blocks).Count(block =>
    {
        long start = block * Points.InLanes;
        string expected = Points.Outcome(() => HasElementary(seed)
            ? Points.OneByOne(lifted, start, Points.InLanes)
            : Points.Block(Points.Scalar(lifted), start, Points.InLanes));
        string found = Points.Outcome(() => Points.Block(lifted, start, Points.InLanes));
        Assert.True(
            expected == found,
            $"Block {block} of seed {seed}:\n{expected}\n{found}\n{RandomProgram.Source(seed, HasElementary(seed))}");
        return !expected.EndsWith("Exception", StringComparison.Ordinal);
    });
}
