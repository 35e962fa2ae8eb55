// Regenerates the multipliers of HaltonPermutation.Tuned. From the repository's root:
//   dotnet run -c Release --project tools/TuneHalton
// Then prints how they compare with Offset at sizes that the search never saw.
using System.Globalization;
using SpecializedQmc;

const string Output = "runtime/Mathematics/TunedMultipliers.cs";
if (!File.Exists(Output))
{
    Console.Error.WriteLine($"{Output} is not here. Run this from the root of the repository.");
    return 1;
}

// The paper's two sizes, within a spread that has sizes early and late in each octave.
int[] sizes = [1100, 1500, 2000, 2200, 2809, 3700, 4300, 5000, 7500, 8700, 12_000, 15_500, 17_500, 23_000, 29_000];
SearchResult first = MultiplierSearch.Halton(52, sizes, start: 1, passes: 2);
Console.WriteLine("| n | Offset c | Offset mean | Tuned c | Tuned mean |");
foreach (int n in (int[])[2809, 5000, 1000, 1300, 1800, 2500, 3300, 4096, 6000, 7000, 10_000, 14_000, 16_384, 20_000, 24_000, 30_000])
{
    CbCriterion offset = Score(new(52, HaltonPermutation.Offset), n);
    CbCriterion tuned = Score(new(52, HaltonPermutation.Faure1992, multipliers: [.. first.Multipliers]), n);
    Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"| {n} | {offset.Worst:F2} | {offset.Mean:F3} | {tuned.Worst:F2} | {tuned.Mean:F3} |"));
}

// The work per coordinate grows with the number before it, so later ones try fewer candidates at fewer sizes.
SearchResult all = MultiplierSearch.Halton(360, [1200, 2809, 5000, 11_000, 24_000], start: 1, candidates: 24, keep: [.. first.Multipliers]);
string rows = string.Concat(all.Multipliers.Chunk(20).Select(row => $"        {string.Join(", ", row)},\n"));
File.WriteAllText(Output, $$"""
    namespace SpecializedQmc.Mathematics;

    /// <summary>The multipliers of <c>HaltonPermutation.Tuned</c>, written by tools/TuneHalton. Released points depend on them.</summary>
    internal static class TunedMultipliers
    {
        public static readonly int[] Values =
        [
    {{rows}}    ];
    }

    """);
return 0;

static CbCriterion Score(HaltonSequence sequence, int n) => new CbEvaluator(52).Evaluate(PointSet.From(sequence, 1, n), maxLevel: int.Log2(n - 1) + 1);
