using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace SpecializedQmc.Tests.Generator;

public class EmissionTests
{
    [ModuleInitializer]
    internal static void InitializeSnapshots() => VerifySourceGenerators.Initialize();

    [Theory]
    [InlineData("Halton", "Halton(3, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)")]
    [InlineData("NestedHalton", "Halton(2, Bases = new[] { 2, 13 }, Randomization = Randomization.NestedScramble)")]
    [InlineData("Faure", "Faure(2, Base = 8209, Order = PointOrder.GrayCode)")]
    [InlineData("Sobol", "Sobol(6, Randomization = Randomization.LinearScramble)")]
    [InlineData("Lattice", "Lattice(5, Tent = true, Randomization = Randomization.Shift)")]
    [InlineData("Net", "DigitalNet(1, Interlacing = 2, Matrices = new[] { 1, 0, 0, 1, 0, 1, 1, 0 })")]
    [InlineData("Evaluator", "CbEvaluator(3, Bases = new[] { 2, 13, 13 })")]
    public Task Snapshot(string name, string attribute)
    {
        var run = new Harness($"namespace Shop {{ [{attribute}] sealed partial class Example; }}");
        run.Emit();
        return Verify(run.Driver).UseDirectory("Snapshots").UseFileName(name);
    }

    [Fact]
    public void Emitted_code_is_optimized_when_the_tests_are()
    {
        Assembly emitted = new Harness("[Sobol(1)] partial class C;").Load();
        Assert.Equal(IsOptimized(typeof(Harness).Assembly), IsOptimized(emitted));

        static bool IsOptimized(Assembly assembly) => !assembly.GetCustomAttribute<DebuggableAttribute>().IsJITOptimizerDisabled;
    }

    [Fact]
    public void Random_configurations_compile_and_agree_with_the_judge()
    {
        var random = new Random(2026);
        Setup[] setups = [.. Enumerable.Range(0, 70).Select(_ => Setup.Draw(random))];
        Assembly assembly = new Harness(string.Concat(setups.Select((setup, i) => $"{setup} sealed partial class C{i};\n"))).Load();
        Assert.All(setups, (setup, i) =>
        {
            QmcSequence sequence = setup.Generated(assembly.GetType($"C{i}"), i);
            Assert.All(Enumerable.Range(0, 4), _ => Checks.AgreesWithJudge(sequence, new(setup, SeededJudge.Key(i)), random));
            double[] buffer = new double[40 * sequence.Dimensions];
            Assert.Equal(0, Checks.AllocatedEveryTime(() => sequence.Fill(3, buffer)));
        });
    }

    [Theory]
    [Trait("Category", Checks.Slow)]
    [InlineData("Halton(1024, Permutation = HaltonPermutation.Offset, Randomization = Randomization.DigitalShift)")]
    [InlineData("Halton(360, Permutation = HaltonPermutation.Tuned)")]
    [InlineData("Halton(120, Permutation = HaltonPermutation.Balanced, Randomization = Randomization.DigitalShift)")]
    [InlineData("Faure(1024, Factors = FaureFactors.Offset)")]
    [InlineData("Sobol(1024, Order = PointOrder.GrayCode)")]
    public void Classes_at_the_dimension_limit_equal_the_generic_path(string attribute)
    {
        Type type = new Harness($"[{attribute}] sealed partial class Large;").Load().GetType("Large");
        var setup = Setup.Of(type);
        Assert.All([0L, 1_000_003, 1L << 33], start =>
        {
            double[] generated = Checks.AllReadsAgree(setup.Generated(type, 1), start, 70, 0);
            Assert.Equal(setup.Generic(1).Take(start, 70), generated);
        });
    }

    [Fact]
    public void Every_culture_gives_the_same_bytes_and_messages()
    {
        const string Source = """
            [Halton(20, Permutation = HaltonPermutation.Offset)] partial class Id;
            [Faure(7, Randomization = Randomization.DigitalShift)] partial class I;
            [Sobol(9)] partial class S;
            [CbEvaluator(3, Base = 3)] partial class E;
            [Halton(-1000)] partial class Bad;
            """;
        string[] results = [.. ((string[])["", "sv-SE", "de-DE", "tr-TR"]).Select(name =>
        {
            CultureInfo original = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new(name);
            try
            {
                var run = new Harness(Source);
                return string.Concat([.. run.Sources, .. run.Ours.Select(diagnostic => diagnostic.GetMessage(CultureInfo.CurrentCulture))]);
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        })];
        Assert.Single(results.Distinct());
        Assert.DoesNotContain('\r', results[0]);
    }

    [Fact]
    public void Among_two_hundred_classes_editing_one_attribute_regenerates_one()
    {
        var run = new Harness(string.Concat(Enumerable.Range(0, 200).Select(i => $"[Halton(2, Bases = new[] {{ 2, 3 }})] partial class C{i};\n")));
        SyntaxTree tree = run.Input.SyntaxTrees[0];
        string edited = tree.ToString().Replace("3 })] partial class C77;", "5 })] partial class C77;", StringComparison.Ordinal);
        Assert.Equal(200, run.Sources.Length);
        Assert.Equal(1, run.Regenerated(run.Input.ReplaceSyntaxTree(tree, tree.WithChangedText(SourceText.From(edited)))));
    }
}
