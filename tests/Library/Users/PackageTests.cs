using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SpecializedQmc.Tests.Users;

/// <summary>Uses the package in new projects outside the checkout.</summary>
[Trait("Category", Checks.Slow)]
public sealed class PackageTests(NewAccount account) : IClassFixture<NewAccount>
{
    private const string LargeClasses = """
        namespace Large;

        using SpecializedQmc;

        [Halton(1024, Permutation = HaltonPermutation.Offset)] sealed partial class H;
        [Faure(1024)] sealed partial class F;
        [Faure(2)] sealed partial class Binary;
        [Faure(3, Randomization = Randomization.DigitalShift)] sealed partial class Ternary;
        [Sobol(1024)] sealed partial class S;
        [Halton(6, Randomization = Randomization.NestedScramble)] sealed partial class Nested;

        [Integrand]
        sealed partial class Model
        {
            readonly double[] _table = [1, 2, 3];

            public double Evaluate(ReadOnlySpan<double> u) =>
                Math.Exp(2000 * u[0] - 1500) + Math.Pow(u[1] - 0.1, 3) + Math.Pow(u[1], 1e4 * (1 - u[0]))
                + Math.Tanh(Math.Log(u[0] * 1e-307))
                + Math.Sin(1e7 * u[1]) + Math.Cos(u[1]) + Normal.InverseCdf(u[0] * u[1] * 1e-11) + _table[(int)(3 * u[0])];
        }

        [Integrand]
        sealed partial class Draw(Distribution law)
        {
            public double Evaluate(ReadOnlySpan<double> u) => Normal.Cdf(law.InverseCdf(u[0]));
        }

        static class Use
        {
            [System.Runtime.CompilerServices.ModuleInitializer]
            internal static void Everything()
            {
                // A second thread would wait for this initializer to end, and it for that thread.
                Integrator.Integrate(new MonteCarloSequence(2, seed: 1), new Model(), points: 1001, replicates: 2, new() { Threads = 1 });
                Distribution[] laws =
                [
                    Distribution.Gamma(2, 3), Distribution.Poisson(4), Distribution.Weibull(0.01, 1), Distribution.LogNormal(0, 100),
                    Distribution.Triangular(0, 1, 2), Distribution.Exponential(1), Distribution.Normal(0, 1),
                ];
                double[] values = new double[37];
                foreach (Distribution law in laws)
                {
                    Sensitivity.Analyze(new MonteCarloSequence(2, seed: 1), new Draw(law), points: 1001, replicates: 2, new() { Threads = 1 });
                    law.InverseCdf(new double[values.Length], values);
                    Normal.Cdf(values, values);
                }

                foreach (QmcSequence sequence in (QmcSequence[])[new H(), new F(), new Binary(), new Ternary(1), new S(), new Nested(1)])
                {
                    foreach (long start in new[] { 100, 1L << 31, sequence.Capacity - 64 })
                    {
                        sequence.Fill(start, new double[64 * sequence.Dimensions]);
                        sequence.GetPoint(start, new double[sequence.Dimensions]);
                        sequence.GetCoordinate(start, 1);
                    }
                }
            }
        }
        """;

    private const string CompliantLibrary = """
        extern alias Q;

        [assembly: CLSCompliant(true)]

        namespace Shop;

        /// <summary>Public, with a list in its attribute.</summary>
        [Q::SpecializedQmc.Halton(2, Bases = [5, 7], Randomization = Q::SpecializedQmc.Randomization.DigitalShift)]
        public sealed partial class Prices;
        """;

    private static readonly string[] StrictBuild =
        ["build", "-c", "Release", "-o", "out", "-warnaserror", "-p:CheckForOverflowUnderflow=true", "-p:GenerateDocumentationFile=true"];

    [Fact]
    public void The_package_is_complete() => CheckContents(account.Package);

    [Fact]
    public async Task The_readme_runs_in_a_strict_project_and_large_classes_are_optimized()
    {
        string app = await account.NewProjectWithPackage("console", "app");
        string jitLog = Path.Combine(app, "jit.txt");
        File.WriteAllText(Path.Combine(app, "Program.cs"), DocumentationTests.Samples("README.md")[0]);
        File.WriteAllText(Path.Combine(app, "Large.cs"), LargeClasses);

        // As on a build server: the feed must be found again without the command that added the package.
        account.ForgetPackage();
        await account.Dotnet(app, StrictBuild);
        string output = await account.Dotnet(
            app, ["out/app.dll"], ("DOTNET_TieredCompilation", "0"), ("DOTNET_JitDisasmSummary", "1"), ("DOTNET_JitStdOutFile", jitLog));

        // QuantLib 1.29 prices this call at 5.8535, with a rate of 5 %.
        Assert.Equal(5.8535 * Math.Exp(0.05), output.Split(' ')[0].As<double>(), 0.02);
        string[] compiled = [.. File.ReadLines(jitLog)
            .Where(line => line.Contains("SpecializedQmc", StringComparison.Ordinal))
            .Where(line => !line.Contains(".cctor", StringComparison.Ordinal))];
        Assert.Contains(compiled, line => line.Contains("OfLength28", StringComparison.Ordinal));
        Assert.DoesNotContain(compiled, line => line.Contains("MinOpts", StringComparison.Ordinal));

        // A vector operation that is compiled by itself was not inlined, since some kernel passed the JIT's limit.
        const string Operation = @"Simd\.(Words|Doubles|OneDouble)(512)?:(op_|Of|Load|\.ctor)|Polynomial:|CoordinateLanes(512)?:";
        Assert.DoesNotContain(compiled, line => Regex.IsMatch(line, Operation));
    }

    [Fact]
    public async Task A_cls_compliant_library_uses_the_package_under_an_alias_and_passes_it_on_to_a_program()
    {
        string library = await account.NewProjectWithPackage("classlib", "library");
        string project = Path.Combine(library, "library.csproj");
        var document = XDocument.Load(project);
        document.Descendants("PackageReference").Single().SetAttributeValue("Aliases", "Q");
        document.Save(project);
        File.WriteAllText(Path.Combine(library, "Class1.cs"), CompliantLibrary);

        string program = await account.NewProject("console", "program");
        await account.Dotnet(program, ["add", "reference", project]);
        File.WriteAllText(Path.Combine(program, "Program.cs"), """
            Console.Write($"{new Shop.Prices(seed: 1).Replicate(2).GetCoordinate(9, 1)} {new Own().GetCoordinate(9, 1)}");

            [SpecializedQmc.Sobol(2)]
            sealed partial class Own;
            """);
        await account.Dotnet(program, StrictBuild);
        string output = await account.Dotnet(program, ["out/program.dll"]);

        var prices = new HaltonSequence(2, randomization: Randomization.DigitalShift, seed: 1, bases: [5, 7]);
        double[] expected = [prices.Replicate(2).GetCoordinate(9, 1), new SobolSequence(2).GetCoordinate(9, 1)];
        Assert.Equal(expected, output.Split(' ').Select(Repository.As<double>));
    }

    private static void CheckContents(string path)
    {
        using ZipArchive package = ZipFile.OpenRead(path);
        Assert.All(
            [
                "README.md", "THIRD-PARTY-NOTICES.md", "docs/diagnostics.md", "lib/net10.0/SpecializedQmc.xml",
                "analyzers/dotnet/cs/SpecializedQmc.Generators.dll", "analyzers/dotnet/cs/SpecializedQmc.CodeFixes.dll",
            ],
            name => Assert.True(package.GetEntry(name)?.Length > 0, name));
        using var manifest = new StreamReader(package.GetEntry("SpecializedQmc.nuspec").Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());

        using var library = new MemoryStream();
        package.GetEntry("lib/net10.0/SpecializedQmc.dll").Open().CopyTo(library);
        Assert.True(
            library.ToArray().AsSpan().IndexOf("IsTrimmable\u0004True"u8) > 0
                && library.ToArray().AsSpan().IndexOf("IsAotCompatible\u0004True"u8) > 0);
        library.Position = 0;
        using var reader = new PEReader(library);
        Assert.Contains(reader.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }
}
