namespace SpecializedQmc;

/// <summary>The multipliers that a search found.</summary>
public sealed class SearchResult
{
    internal SearchResult(int[] multipliers, string attributeStart)
    {
        Multipliers = multipliers;
        Attribute = $"[{attributeStart}, Multipliers = new[] {{ {string.Join(", ", multipliers)} }})]";
    }

    /// <summary>One per coordinate, for the <c>multipliers</c> of a sequence.</summary>
    public IReadOnlyList<int> Multipliers { get; }

    /// <summary>
    /// The whole attribute, to paste above a partial class. Past the 1,024 dimensions of one, use <see cref="Multipliers"/>.
    /// </summary>
    public string Attribute { get; }

    /// <inheritdoc/>
    public override string ToString() => Attribute;
}
