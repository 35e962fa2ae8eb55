using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Sequences;

public partial class LayeringTests
{
    /// <summary>The order of docs/architecture.md. The families are one layer, but do not use each other.</summary>
    private static readonly string[][] Layers =
    [
        ["Mathematics"], ["Numerics"], ["Execution"], ["Simd"], ["Elementary"], ["Special"], ["Digits"], ["Scrambling"], ["Runs"],
        ["Sequences"], ["Files"], ["Nets"], ["Halton", "Faure", "Sobol", "DigitalNets", "Lattices", "LatinHypercubes"], ["Quality"],
        ["Transforms"], ["Distributions"], ["Estimation"], ["Statistics"], ["Lifting"], ["Released"],
    ];

    [Fact]
    public void Each_runtime_folder_names_types_of_earlier_folders_only()
    {
        var files = BoundsTests.RuntimeSources()
            .Select(
                path => (Path: Path.GetRelativePath(Repository.PathTo("runtime"), path), Code: Prose().Replace(File.ReadAllText(path), "")))
            .Select(file => (file.Path, Folder: file.Path.Split(Path.DirectorySeparatorChar)[0], file.Code))
            .ToArray();
        ILookup<string, string> homes = files
            .SelectMany(file => Declaration().Matches(file.Code).Select(match => (Type: match.Groups[1].Value, file.Folder)))
            .ToLookup(declared => declared.Type, declared => declared.Folder);
        Assert.Equal(Layers.SelectMany(layer => layer).Order(), files.Select(file => file.Folder).Distinct().Order());
        Assert.Equal(["Halton"], homes["HaltonSequence"]);

        Assert.Empty(
            from file in files
            from name in TypeName().Matches(file.Code).Select(match => match.Value).Distinct()
            where homes[name].Any() && !homes[name].Any(home => home == file.Folder || LayerOf(home) < LayerOf(file.Folder))
            where !DeclaresMember(file.Code, name)
            select $"{file.Path} uses {name}");
    }

    /// <summary>A member may share its name with a type.</summary>
    private static bool DeclaresMember(string code, string name) =>
        Regex.IsMatch(code, $@"(public|internal|private|const|abstract) [\w<>\[\]?, ]+ {name} *[(<{{=\n]|\n +{name}( = \d+)?,\n");

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    /// <summary>Comments and strings.</summary>
    [GeneratedRegex("""//.*|"[^"\n]*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Prose();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|interface|enum|record) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+")]
    private static partial Regex TypeName();
}
