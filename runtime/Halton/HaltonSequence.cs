using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>A Halton sequence configured at run time. It gives the same bits as a class with a <see cref="HaltonAttribute"/>.</summary>
public sealed class HaltonSequence : QmcSequence
{
    /// <summary>Creates the sequence. In one dimension it is the van der Corput sequence.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="permutation">The named digit permutation.</param>
    /// <param name="randomization">What the seed does to the digits.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <param name="bases">Pairwise coprime bases, one per coordinate. The default is the first primes.</param>
    /// <param name="multipliers">One multiplier f per coordinate: a digit a becomes f·a mod b before the named permutation.</param>
    /// <param name="permutations">
    /// Your own digit permutations: all those of coordinate 0, then those of coordinate 1, and so on. With p for each coordinate,
    /// position r uses number r mod p.
    /// </param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public HaltonSequence(
        int dimensions,
        HaltonPermutation permutation = HaltonPermutation.None,
        Randomization randomization = Randomization.None,
        long? seed = null,
        int[]? bases = null,
        int[]? multipliers = null,
        int[]? permutations = null)
        : base(CreateKernel(new(dimensions, permutation, randomization, bases, multipliers, permutations)), seed)
    {
    }

    private static SequenceKernel CreateKernel(HaltonConfiguration configuration)
    {
        Fault.ThrowIfAny(configuration.Validate());
        return new HaltonKernels(configuration.Maps(), configuration.Randomization).Generic();
    }
}
