using SpecializedQmc.CompilerServices;
using SpecializedQmc.LatinHypercubes;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// n random points, of which each coordinate has exactly one in each of n equal strata. Any point can be read alone, and no
/// table grows with n. Only all n points together are evenly spread.
/// </summary>
public sealed class LatinHypercube : QmcSequence
{
    /// <summary>Creates the points.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="points">n, from 1 to 2^31 − 1.</param>
    /// <param name="seed">Selects the points.</param>
    public LatinHypercube(int dimensions, long points, long seed)
        : base(CreateKernel(dimensions, points), seed)
    {
    }

    private static SequenceKernel CreateKernel(int dimensions, long points)
    {
        Fault.ThrowIfAny(Rules.Dimensions(dimensions, Rules.MaxDimensions));
        if (points is < 1 or > int.MaxValue)
        {
            throw new ArgumentOutOfRangeException(
                nameof(points), points, Invariant($"A Latin hypercube cannot have that many points. Use 1 to {int.MaxValue}."));
        }

        return new HypercubeKernel(dimensions, (int)points).DefinedBy(hash => hash.Add((int)SequenceFamily.LatinHypercube, (int)points));
    }
}
