using System.Diagnostics;
using System.IO.Compression;
using System.Reflection.PortableExecutable;

namespace SpecializedQmc.Tests.Users;

/// <summary>Follows the README in a folder outside the checkout, with a package cache of its own.</summary>
public sealed class PackageTests : IDisposable
{
    private const string LargeClasses = """
        namespace Large;

        using SpecializedQmc;

        [Halton(1024, Permutation = HaltonPermutation.Offset)] sealed partial class H;
        [Faure(1024)] sealed partial class F;
        [Faure(2)] sealed partial class Binary;
        [Faure(3, Randomization = Randomization.DigitalShift)] sealed partial class Ternary;
        [Sobol(1024)] sealed partial class S;

        static class Use
        {
            [System.Runtime.CompilerServices.ModuleInitializer]
            internal static void Everything()
            {
                foreach (QmcSequence sequence in new QmcSequence[] { new H(), new F(), new Binary(), new Ternary(1), new S() })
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

    private readonly string _folder = Directory.CreateTempSubdirectory("specialized-qmc-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task The_packed_package_is_complete_and_runs_the_readme_in_a_strict_project()
    {
        (string feed, string app, string jitLog) = (Path.Combine(_folder, "feed"), Path.Combine(_folder, "app"), Path.Combine(_folder, "jit.txt"));
        await Dotnet(Repository.Root, ["pack", "runtime", "-o", feed, "--artifacts-path", Path.Combine(_folder, "build"), "--disable-build-servers"]);
        CheckContents(Assert.Single(Directory.GetFiles(feed)));

        (string, string) cache = ("NUGET_PACKAGES", Path.Combine(_folder, "cache"));
        await Dotnet(_folder, ["new", "console", "-o", app], cache);
        await Dotnet(app, ["add", "package", "SpecializedQmc", "--source", feed], cache);
        File.WriteAllText(Path.Combine(app, "Program.cs"), DocumentationTests.Samples("README.md")[0]);
        File.WriteAllText(Path.Combine(app, "Large.cs"), LargeClasses);
        await Dotnet(app, ["build", "-c", "Release", "-o", "out", "--disable-build-servers", "-p:CheckForOverflowUnderflow=true", "-p:GenerateDocumentationFile=true", "-p:TreatWarningsAsErrors=true"], cache);
        string output = await Dotnet(app, ["out/app.dll"], ("DOTNET_TieredCompilation", "0"), ("DOTNET_JitDisasmSummary", "1"), ("DOTNET_JitStdOutFile", jitLog));

        Assert.Equal(0.25, output.Split(' ')[0].As<double>(), 1e-4);
        string[] compiled = [.. File.ReadLines(jitLog).Where(line => line.Contains("SpecializedQmc", StringComparison.Ordinal) && !line.Contains(".cctor", StringComparison.Ordinal))];
        Assert.Contains(compiled, line => line.Contains("Multiply52Digits", StringComparison.Ordinal));
        Assert.DoesNotContain(compiled, line => line.Contains("MinOpts", StringComparison.Ordinal));
    }

    private static void CheckContents(string path)
    {
        using ZipArchive package = ZipFile.OpenRead(path);
        Assert.All(
            ["README.md", "THIRD-PARTY-NOTICES.md", "docs/diagnostics.md", "lib/net10.0/SpecializedQmc.xml", "analyzers/dotnet/cs/SpecializedQmc.Generators.dll"],
            name => Assert.True(package.GetEntry(name)?.Length > 0, name));
        using var manifest = new StreamReader(package.GetEntry("SpecializedQmc.nuspec").Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());

        using var library = new MemoryStream();
        package.GetEntry("lib/net10.0/SpecializedQmc.dll").Open().CopyTo(library);
        Assert.True(library.ToArray().AsSpan().IndexOf("IsTrimmable\u0004True"u8) > 0 && library.ToArray().AsSpan().IndexOf("IsAotCompatible\u0004True"u8) > 0);
        library.Position = 0;
        using var reader = new PEReader(library);
        Assert.Contains(reader.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }

    private static async Task<string> Dotnet(string folder, string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        Array.ForEach([("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"), .. variables], ((string Name, string Value) variable) => start.Environment[variable.Name] = variable.Value);
        using Process process = Process.Start(start);
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"dotnet {string.Join(' ', arguments)}\n{output[0]}{output[1]}");
        return output[0];
    }
}
