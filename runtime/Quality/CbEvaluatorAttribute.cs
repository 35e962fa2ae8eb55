namespace SpecializedQmc;

/// <summary>Makes a partial class a <see cref="CbEvaluator"/> with code specialized to these bases and this projection size.</summary>
/// <param name="dimensions">The number of coordinates, at most 1,024.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class CbEvaluatorAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>The base in which cells are counted. The default is 2.</summary>
    public int Base { get; set; } = 2;

    /// <summary>One base per coordinate, instead of <see cref="Base"/>.</summary>
    public int[]? Bases { get; set; }

    /// <summary>The number d of coordinates in a projection. The default is 2.</summary>
    public int ProjectionSize { get; set; } = 2;

    /// <summary>The most by which the first and last coordinate of a projection may differ. The default is no limit.</summary>
    public int Window { get; set; }
}
