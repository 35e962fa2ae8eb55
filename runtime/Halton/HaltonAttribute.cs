namespace SpecializedQmc;

/// <summary>Makes a partial class a <see cref="QmcSequence"/> of Halton points, with code specialized to this configuration.</summary>
/// <param name="dimensions">The number of coordinates, at most 1,024.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class HaltonAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>The named digit permutation.</summary>
    public HaltonPermutation Permutation { get; set; }

    /// <summary>What the seed does to the digits. With any but None, the constructor takes a seed.</summary>
    public Randomization Randomization { get; set; }

    /// <summary>Pairwise coprime bases, one per coordinate. The default is the first primes.</summary>
    public int[]? Bases { get; set; }

    /// <summary>One multiplier f per coordinate: a digit a becomes f·a mod b before the named permutation.</summary>
    public int[]? Multipliers { get; set; }

    /// <summary>
    /// Your own digit permutations: all those of coordinate 0, then those of coordinate 1, and so on. With p for each coordinate,
    /// position r uses number r mod p.
    /// </summary>
    public int[]? Permutations { get; set; }
}
