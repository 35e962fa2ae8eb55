using SpecializedQmc.Quality;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>The multipliers or the permutations that a search found.</summary>
public sealed class SearchResult
{
    private SearchResult(string attributeStart, string argument, int[] values) =>
        Attribute = $"[{attributeStart}, {argument} = new[] {{ {string.Join(", ", values)} }})]";

    /// <summary>One per coordinate, for the <c>multipliers</c> of a sequence. Empty if the search was for whole permutations.</summary>
    public IReadOnlyList<int> Multipliers { get; private init; } = [];

    /// <summary>One after another, for the <c>permutations</c> of a Halton sequence. Empty if the search was for multipliers.</summary>
    public IReadOnlyList<int> Permutations { get; private init; } = [];

    /// <summary>
    /// The whole attribute, to paste above a partial class. Past the 1,024 dimensions of one, use <see cref="Multipliers"/>.
    /// </summary>
    public string Attribute { get; }

    /// <summary>What <see cref="Permutations"/> were made from.</summary>
    internal Candidate[] Chosen { get; private init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Attribute;

    internal static SearchResult OfMultipliers(int[] multipliers, string attributeStart) =>
        new(attributeStart, nameof(Multipliers), multipliers) { Multipliers = multipliers };

    internal static SearchResult OfPermutations(Candidate[] chosen, int[] bases)
    {
        int[] permutations = [.. chosen.SelectMany((candidate, j) => candidate.Tabulate(bases[j]))];
        string attributeStart = Invariant($"Halton({bases.Length}");
        return new(attributeStart, nameof(Permutations), permutations) { Permutations = permutations, Chosen = chosen };
    }
}
