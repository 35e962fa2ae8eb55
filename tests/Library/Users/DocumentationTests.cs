using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using SpecializedQmc.Generators;
using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Users;

/// <summary>
/// Checks the manual. The label after a block's opening fence says how: <c>csharp</c> is a whole program; <c>output</c> is what the
/// program before it prints; <c>csharp generated</c> is a part of what the generator writes for that program; and <c>text PATH</c>
/// is an additional file for the programs of its page.
/// </summary>
public partial class DocumentationTests
{
    private const string Program = "csharp";
    private const string Output = "output";
    private const string Generated = "csharp generated";
    private const string FilePrefix = "text ";

    // Console.SetOut would also catch other tests. A class in the global namespace hides System.Console from this sample alone.
    private const string StandInConsole = """
        static class Console
        {
            public static readonly System.Text.StringBuilder Printed = new();

            public static void WriteLine(object value) => Printed.Append(value).Append('\n');
        }
        """;

    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Repository.PathTo("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(),
    ];

    public static TheoryData<string> AllPages => [.. Pages];

    public static TheoryData<string> PagesWithCode => [.. Pages.Where(page => Samples(page).Length > 0)];

    [Theory]
    [MemberData(nameof(PagesWithCode))]
    public void Every_sample_runs_and_gives_what_its_page_shows(string page)
    {
        Block[] blocks = Blocks(page);
        (string Path, string Text)[] files = [.. blocks
            .Where(block => block.Label.StartsWith(FilePrefix, StringComparison.Ordinal))
            .Select(block => (block.Label[FilePrefix.Length..], block.Text))];
        Harness build = null;
        string printed = null;
        foreach (Block block in blocks)
        {
            switch (block.Label)
            {
                case Program:
                    build = Compile(block.Text, files);
                    printed = Run(build.Load());
                    break;
                case Output:
                    Assert.Equal(block.Text, printed);
                    break;
                case Generated:
                    Assert.Contains(Unindented(block.Text), Unindented(string.Concat(build.Sources)));
                    break;
            }
        }
    }

    [Fact]
    public void The_tutorial_shows_the_output_of_every_sample()
    {
        string[] labels = [.. Blocks("docs/tutorial.md").Select(block => block.Label)];
        Assert.NotEmpty(labels);
        Assert.All(labels.Chunk(2), pair => Assert.Equal([Program, Output], pair));
    }

    [Theory]
    [MemberData(nameof(AllPages))]
    public void No_sample_escapes_the_tests_under_another_label(string page) => Assert.All(
        Blocks(page).Where(block => block.Label is not (Program or Generated)),
        block => Assert.DoesNotMatch(@"using SpecializedQmc|partial class|Console\.Write", block.Text));

    [Theory]
    [MemberData(nameof(AllPages))]
    public void Every_link_leads_to_a_file_and_to_its_heading(string page) => Assert.All(Link().Matches(Prose(page)), link =>
    {
        string path = link.Groups["path"].Value;
        string target = path == "" ? page : Path.Combine(Path.GetDirectoryName(page), path);
        Assert.True(Path.Exists(Repository.PathTo(target)), target);
        if (link.Groups["anchor"].Success)
        {
            Assert.Contains(link.Groups["anchor"].Value, Anchors(target));
        }
    });

    [Fact]
    public void The_readme_links_to_every_page()
    {
        string[] linked = [.. Link().Matches(Prose("README.md")).Select(link => link.Groups["path"].Value)];
        Assert.All(Pages[1..], page => Assert.Contains(page, linked));
    }

    [Fact]
    public void Every_diagnostic_has_a_section_and_no_help_link()
    {
        Assembly generator = typeof(QmcGenerator).Assembly;
        Type descriptors = generator.GetType("SpecializedQmc.Generators.Diagnostics.Descriptors");
        IEnumerable<object> faults = Enum.GetValues(generator.GetType("SpecializedQmc.Mathematics.FaultKind")).Cast<object>();
        IEnumerable<DiagnosticDescriptor> all = descriptors.GetFields().Select(field => field.GetValue(null))
            .Concat(faults.Select(kind => descriptors.GetMethod("For").Invoke(null, [kind])))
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

    internal static string[] Samples(string page) => [.. Blocks(page).Where(block => block.Label == Program).Select(block => block.Text)];

    private static Harness Compile(string sample, (string Path, string Text)[] files)
    {
        // The harness adds the library's namespace itself, and a repeated directive is a warning.
        string source = "using System; using System.Linq;\n" + sample.Replace("using SpecializedQmc;", "", StringComparison.Ordinal);
        return new Harness(source, isProgram: true, otherFile: StandInConsole, additionalFiles: files);
    }

    /// <summary>Returns what the program prints, with a point as the decimal separator.</summary>
    private static string Run(Assembly program)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        return program.GetType("Console").GetField("Printed").GetValue(null).ToString();
    }

    private static string Unindented(string code) => string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries));

    /// <summary>GitHub's names for a page's headings: lower case, with no punctuation, and with hyphens for spaces.</summary>
    private static string[] Anchors(string page) => [.. Heading().Matches(Prose(page))
        .Select(heading => heading.Groups["title"].Value.ToLowerInvariant())
        .Select(title => Punctuation().Replace(title, "").Replace(' ', '-'))];

    private static Block[] Blocks(string page) =>
        [.. Fenced().Matches(Read(page)).Select(match => new Block(match.Groups["label"].Value, match.Groups["text"].Value))];

    private static string Prose(string page) => Fenced().Replace(Read(page), "");

    private static string Read(string page) => File.ReadAllText(Repository.PathTo(page)).ReplaceLineEndings("\n");

    [GeneratedRegex(@"```(?<label>[^\n]*)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"\]\((?<path>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    private sealed record Block(string Label, string Text);
}
