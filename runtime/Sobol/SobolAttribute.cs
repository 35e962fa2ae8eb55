namespace SpecializedQmc;

/// <summary>Makes a partial class a <see cref="QmcSequence"/> of Sobol' points, with code specialized to this configuration.</summary>
/// <param name="dimensions">The number of coordinates, at most 1,024.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class SobolAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>The order of the points.</summary>
    public PointOrder Order { get; set; }

    /// <summary>What the seed does to the digits. With any but None, the constructor takes a seed.</summary>
    public Randomization Randomization { get; set; }

    /// <summary>Each coordinate takes its digits in turn from this many Sobol' coordinates, from 1 to 8.</summary>
    public int Interlacing { get; set; } = 1;
}
