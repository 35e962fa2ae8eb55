using SpecializedQmc;
using SpecializedQmc.Mathematics;

namespace TuneHalton;

/// <summary>The searches, and the source files that hold their results.</summary>
static class Tables
{
    public const string Folder = "runtime/Mathematics";

    /// <summary>The paper's two sizes, within a spread that has sizes early and late in each octave.</summary>
    private static readonly int[] ManySizes =
        [1100, 1500, 2000, 2200, 2809, 3700, 4300, 5000, 7500, 8700, 12_000, 15_500, 17_500, 23_000, 29_000];

    /// <summary>The work per coordinate grows with the number before it, so later ones try fewer candidates at fewer sizes.</summary>
    private static readonly int[] FewSizes = [1200, 2809, 5000, 11_000, 24_000];

    public static void WriteTuned()
    {
        SearchResult first = MultiplierSearch.Halton(52, ManySizes, start: 1, passes: 2);
        SearchResult all = MultiplierSearch.Halton(360, FewSizes, start: 1, candidates: 24, keep: [.. first.Multipliers]);
        Write("TunedMultipliers", "The multipliers of <c>HaltonPermutation.Tuned</c>", Field("Values", all.Multipliers));
    }

    public static void WriteBalanced()
    {
        SearchResult first = MultiplierSearch.BalancedHalton(52, ManySizes, start: 1, candidates: 48, passes: 3);
        SearchResult more = MultiplierSearch.BalancedHalton(120, FewSizes, start: 1, candidates: 48, passes: 2, keep: first);
        SearchResult all = MultiplierSearch.BalancedHalton(360, FewSizes, start: 1, candidates: 12, keep: more);
        (PermutationForm Form, int Multiplier)[] recipes = [.. Split([.. all.Permutations]).Select(RecipeOf)];
        string forms = Field("Forms", recipes.Select(recipe => (int)recipe.Form));
        string multipliers = Field("Multipliers", recipes.Select(recipe => recipe.Multiplier));
        Write("BalancedPermutations", "Each prime's <see cref=\"PermutationForm\"/> and f", $"{forms}\n\n{multipliers}");
    }

    /// <summary>Each permutation has one 0, and all these forms put it first.</summary>
    private static IEnumerable<int[]> Split(int[] permutations)
    {
        int[] starts = [.. Enumerable.Range(0, permutations.Length).Where(i => permutations[i] == 0), permutations.Length];
        return starts.Zip(starts.Skip(1), (start, end) => permutations[start..end]);
    }

    /// <summary>A search gives users only the permutation, so its form and multiplier are found again by trial.</summary>
    private static (PermutationForm Form, int Multiplier) RecipeOf(int[] permutation) =>
        (from multiplier in Enumerable.Range(1, permutation.Length - 1)
         from form in Enum.GetValues<PermutationForm>()
         where form.Tabulate(permutation.Length, multiplier).SequenceEqual(permutation)
         select (form, multiplier)).First();

    private static string Field(string name, IEnumerable<int> values)
    {
        string rows = string.Concat(values.Chunk(20).Select(row => $"        {string.Join(", ", row)},\n"));
        return $"    public static readonly int[] {name} =\n    [\n{rows}    ];";
    }

    private static void Write(string name, string summary, string fields) => File.WriteAllText($"{Folder}/{name}.cs", $$"""
        namespace SpecializedQmc.Mathematics;

        /// <summary>{{summary}}, written by tools/TuneHalton. Released points depend on them.</summary>
        internal static class {{name}}
        {
        {{fields}}
        }

        """);
}
