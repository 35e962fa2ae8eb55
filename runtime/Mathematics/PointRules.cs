namespace SpecializedQmc.Mathematics;

/// <summary>What defines a lattice or a digital net before any randomization, and what a file holds.</summary>
internal abstract record PointRule;

/// <summary>A rank-1 lattice, whose points are the multiples of a vector z over n, modulo 1.</summary>
/// <param name="Vector">z.</param>
/// <param name="Points">n, or null if a file does not say.</param>
internal sealed record LatticeRule(int[] Vector, long? Points) : PointRule
{
    /// <summary>Whether a file says that the vector was made for exactly n points, and not for the lower powers of 2 too.</summary>
    public bool IsFixed { get; init; }

    /// <summary>The default of the argument Extensible, or null where n decides.</summary>
    public bool? Extensible => IsFixed ? false : null;
}
