using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using SpecializedQmc.Generators;

namespace SpecializedQmc.Bench;

/// <summary>What one annotated class adds to a build with a warm compiler: generating its source, and compiling that.</summary>
internal static class GeneratorComparisons
{
    public static IEnumerable<Comparison> All() =>
        from dimensions in (int[])[52, 1000]
        from attribute in (string[])["Halton({0}, Permutation = HaltonPermutation.Faure1992)", "Faure({0}, Factors = FaureFactors.Offset)", "Sobol({0})", "CbEvaluator({0}, Base = 3)"]
        let text = attribute.Replace("{0}", $"{dimensions}", StringComparison.Ordinal)
        select new Comparison($"build [{text}]", 1, () => [new("generate and compile", () => Build(text))]);

    private static void Build(string attribute)
    {
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(
                path =>
                    Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal)
                        || Path.GetFileName(path) == "SpecializedQmc.dll")
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "User",
            [CSharpSyntaxTree.ParseText($"using SpecializedQmc; [{attribute}] sealed partial class Points;")],
            references,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        CSharpGeneratorDriver.Create(new QmcGenerator()).RunGeneratorsAndUpdateCompilation(compilation, out Compilation generated, out _);
        if (generated.SyntaxTrees.Count() != 2 || !generated.Emit(Stream.Null).Success)
        {
            throw new InvalidOperationException($"[{attribute}] did not compile.");
        }
    }
}
