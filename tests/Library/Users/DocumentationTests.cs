using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using SpecializedQmc.Generators;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Users;

public partial class DocumentationTests
{
    private static readonly string[] Pages = ["README.md", .. Directory.GetFiles(Repository.PathTo("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order()];

    public static TheoryData<string> PagesWithCode => [.. Pages.Where(page => Samples(page).Length > 0)];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void Every_sample_compiles_and_runs(string page) => Assert.All(Samples(page), sample =>
    {
        string source = "using System; using System.Linq;\n" + sample.Replace("using SpecializedQmc;", "", StringComparison.Ordinal);
        MethodInfo main = new Harness(source, isProgram: true).Load().EntryPoint;
        Assert.Null(Record.Exception(() => main.Invoke(null, [Array.Empty<string>()])));
    });

    [Fact]
    public void Every_link_leads_to_a_file_and_the_readme_lists_every_page()
    {
        string[] targets = [.. Pages.SelectMany(page => Link().Matches(Read(page)).Select(link => Path.Combine(Path.GetDirectoryName(Repository.PathTo(page)), link.Groups[1].Value)))];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
        Assert.All(Pages[1..], page => Assert.Contains($"({page})", Read("README.md")));
    }

    [Fact]
    public void Every_diagnostic_has_a_section_and_no_help_link()
    {
        Assembly generator = typeof(QmcGenerator).Assembly;
        Type descriptors = generator.GetType("SpecializedQmc.Generators.Diagnostics.Descriptors");
        IEnumerable<DiagnosticDescriptor> all = descriptors.GetFields().Select(field => field.GetValue(null))
            .Concat(Enum.GetValues(generator.GetType("SpecializedQmc.Mathematics.FaultKind")).Cast<object>().Select(kind => descriptors.GetMethod("For").Invoke(null, [kind])))
            .Cast<DiagnosticDescriptor>();
        IEnumerable<string> suppressions = generator.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(DiagnosticSuppressor)))
            .SelectMany(type => ((DiagnosticSuppressor)Activator.CreateInstance(type)).SupportedSuppressions)
            .Select(suppression => suppression.Id);
        IEnumerable<string> sections = Read("docs/diagnostics.md").Split('\n')
            .Where(line => line.StartsWith("### ", StringComparison.Ordinal))
            .Select(line => line[4..]);

        Assert.Equal(all.Select(descriptor => descriptor.Id).Concat(suppressions).Order(), sections);
        Assert.All(all, descriptor => Assert.Empty(descriptor.HelpLinkUri));
    }

    internal static string[] Samples(string page) => [.. Sample().Matches(Read(page)).Select(match => match.Groups[1].Value)];

    private static string Read(string page) => File.ReadAllText(Repository.PathTo(page));

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"\]\(([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
