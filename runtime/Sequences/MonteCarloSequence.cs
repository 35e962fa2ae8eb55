using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>Independent pseudo-random points with random access: the baseline to swap into any experiment.</summary>
public sealed class MonteCarloSequence : QmcSequence
{
    /// <summary>Creates the sequence.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="seed">Selects the points.</param>
    public MonteCarloSequence(int dimensions, long seed)
        : base(CreateKernel(dimensions), seed)
    {
    }

    private static SequenceKernel CreateKernel(int dimensions)
    {
        Fault.ThrowIfAny(Rules.Dimensions(dimensions, Rules.MaxDimensions));
        return new MonteCarloKernel(dimensions).DefinedBy(hash => hash.Add((int)SequenceFamily.MonteCarlo));
    }
}
