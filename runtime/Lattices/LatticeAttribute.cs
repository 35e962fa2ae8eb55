namespace SpecializedQmc;

/// <summary>Makes a partial class a <see cref="QmcSequence"/> of rank-1 lattice points, with code specialized to this rule.</summary>
/// <param name="dimensions">The number of coordinates, at most 1,024.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class LatticeAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>None, or Shift, with which the constructor takes a seed.</summary>
    public Randomization Randomization { get; set; }

    /// <summary>Whether each coordinate x finally becomes 1 − |2x − 1|, which suits smooth integrands that are not periodic.</summary>
    public bool Tent { get; set; }

    /// <summary>Your own z, which needs <see cref="Points"/>. The default is the vector of Cools, Kuo and Nuyens.</summary>
    public int[]? GeneratingVector { get; set; }

    /// <summary>The name of one of the project's <c>AdditionalFiles</c> that holds z. It is read at compile time.</summary>
    public string? File { get; set; }

    /// <summary>The number n of points, at most 2^31. The default is the file's, or 2^20 with the default vector.</summary>
    public long Points { get; set; }

    /// <summary>Whether the points come in radical-inverse order. By default they do if n is a power of 2.</summary>
    public bool Extensible { get; set; }
}
