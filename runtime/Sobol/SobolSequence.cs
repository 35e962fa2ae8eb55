using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>A Sobol' sequence configured at run time. It gives the same bits as a class with a <see cref="SobolAttribute"/>.</summary>
public sealed class SobolSequence : QmcSequence
{
    /// <summary>Creates the sequence, with the direction numbers of Joe and Kuo, in up to 21,201 dimensions.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="order">The order of the points.</param>
    /// <param name="randomization">What the seed does to the digits.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public SobolSequence(
        int dimensions, PointOrder order = PointOrder.Natural, Randomization randomization = Randomization.None, long? seed = null)
        : this(dimensions, order, randomization, seed, interlacing: 1)
    {
    }

    /// <summary>Creates a higher-order sequence, which converges faster on smooth integrands of few dimensions.</summary>
    /// <param name="dimensions">The number of coordinates. Times the order of interlacing, it is at most 21,201.</param>
    /// <param name="order">The order of the points.</param>
    /// <param name="randomization">What the seed does to the digits, before they are interlaced.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <param name="interlacing">Each coordinate takes its digits in turn from this many Sobol' coordinates, from 1 to 8.</param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    // Were interlacing optional, calls without it would fit both constructors. Were it second, a 0 for the order would land in it.
    public SobolSequence(
        int dimensions, [Optional] PointOrder order, [Optional] Randomization randomization, [Optional] long? seed, int interlacing)
        : base(CreateKernel(dimensions, order, randomization, interlacing), seed)
    {
    }

    private static SequenceKernel CreateKernel(int dimensions, PointOrder order, Randomization randomization, int interlacing)
    {
        Fault.ThrowIfAny(SobolConfiguration.Validate(dimensions, order, randomization, interlacing));
        int[][] rows = DirectionNumbers.Rows(dimensions * interlacing);
        return SobolKernels.Create(new RuntimeShape(dimensions), rows, order, randomization, interlacing);
    }
}
