namespace SpecializedQmc;

/// <summary>Makes a partial class a <see cref="QmcSequence"/> of Faure points, with code specialized to this configuration.</summary>
/// <param name="dimensions">The number of coordinates, at most 1,024.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class FaureAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>The named factors of the generating matrices.</summary>
    public FaureFactors Factors { get; set; }

    /// <summary>The order of the points.</summary>
    public PointOrder Order { get; set; }

    /// <summary>What the seed does to the digits. With any but None, the constructor takes a seed.</summary>
    public Randomization Randomization { get; set; }

    /// <summary>A prime base. The default is the smallest that fits.</summary>
    public int Base { get; set; }

    /// <summary>Your own non-zero factor for each coordinate.</summary>
    public int[]? Multipliers { get; set; }

    /// <summary>
    /// Your own non-singular lower triangular matrices, one per coordinate and all of one size, row by row. The identity extends
    /// them.
    /// </summary>
    public int[]? Matrices { get; set; }
}
