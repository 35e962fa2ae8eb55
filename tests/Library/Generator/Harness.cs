using System.Collections.Immutable;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using SpecializedQmc.Generators;

namespace SpecializedQmc.Tests.Generator;

/// <summary>
/// Runs the generator as a user's build would. Every run checks that it did not crash, that its output is clean and
/// cached, and that each of its messages gives a cure.
/// </summary>
internal sealed partial class Harness
{
#if DEBUG
    private const OptimizationLevel Optimization = OptimizationLevel.Debug;
#else
    private const OptimizationLevel Optimization = OptimizationLevel.Release;
#endif

    private static readonly MetadataReference Runtime = MetadataReference.CreateFromFile(typeof(QmcSequence).Assembly.Location);

    public Harness(
        string source,
        LanguageVersion language = LanguageVersion.Latest,
        string name = "User",
        bool isProgram = false,
        string[] aliases = null,
        bool checksOverflow = true,
        string otherFile = "",
        (string Path, string Text)[] additionalFiles = null,
        params MetadataReference[] references)
    {
        string usings = aliases is null ? "using SpecializedQmc;\n" : $"extern alias @{aliases[0]}; using @{aliases[0]}::SpecializedQmc;\n";
        OutputKind kind = isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var parsing = new CSharpParseOptions(language, DocumentationMode.Diagnose);
        Input = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(usings + source, parsing, "User.cs"), CSharpSyntaxTree.ParseText(otherFile, parsing, "Other.cs")],
            [.. Basic.Reference.Assemblies.Net100.References.All, Runtime.WithAliases(aliases ?? []), .. references],
            new(kind, optimizationLevel: Optimization, checkOverflow: checksOverflow, warningLevel: 9999));
        Files = [.. (additionalFiles ?? []).Select(file => new TextFile(file.Path, file.Text))];
        Driver = CSharpGeneratorDriver
            .Create([new QmcGenerator().AsSourceGenerator()], Files, parsing, driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out ImmutableArray<Diagnostic> ours);
        (Output, Ours) = (output, ours);

        Assert.All(Ours, diagnostic => Assert.Matches(EndsWithCure(), diagnostic.GetMessage(null)));
        Assert.Null(Driver.GetRunResult().Results[0].Exception);
        Problems = [.. Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
        Assert.DoesNotContain(Problems, problem => problem.Location.SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) == true);
        Assert.Equal(0, Regenerated(Input.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated { }", parsing))));
    }

    public CSharpCompilation Input { get; }

    public AdditionalText[] Files { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    public ImmutableArray<Diagnostic> Ours { get; }

    /// <summary>The compiler's own warnings and errors.</summary>
    public Diagnostic[] Problems { get; }

    public string[] Sources => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    public static string TextAt(Diagnostic diagnostic) => diagnostic.Location.SourceTree.GetText().ToString(diagnostic.Location.SourceSpan);

    public int Regenerated(Compilation edited) => Driver.RunGenerators(edited).GetRunResult().Results[0].TrackedSteps
        .GetValueOrDefault("Classes", [])
        .SelectMany(step => step.Outputs)
        .Count(output => output.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged));

    public byte[] Emit(string allowedWarning = null)
    {
        Diagnostic[] unexpected =
            [.. Ours.Where(ours => ours.Severity >= DiagnosticSeverity.Warning && ours.Id != allowedWarning), .. Problems];
        Assert.True(unexpected.Length == 0, string.Join<Diagnostic>("\n", unexpected));
        using var stream = new MemoryStream();
        Assert.True(Output.Emit(stream).Success);
        return stream.ToArray();
    }

    /// <summary>A build in the configuration of the tests, with overflow checks on and no unsafe code.</summary>
    public Assembly Load(string allowedWarning = null) => Assembly.Load(Emit(allowedWarning));

    /// <summary>A cause, then a sentence that says what to do.</summary>
    [GeneratedRegex(@"\. (Add|Declare|For up to, construct|Give|Keep|List|Put|Raise|Remove|Rename|Use) .*\.$")]
    private static partial Regex EndsWithCure();

    /// <summary>With no text, it is a file that cannot be read.</summary>
    public sealed class TextFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text is null ? null : SourceText.From(text);
    }
}
