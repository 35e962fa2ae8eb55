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
        : base(CreateKernel(dimensions, order, randomization), seed)
    {
    }

    private static SequenceKernel CreateKernel(int dimensions, PointOrder order, Randomization randomization)
    {
        Fault.ThrowIfAny(SobolConfiguration.Validate(dimensions, order, randomization));
        return SobolKernels.Create(new RuntimeShape(dimensions), DirectionNumbers.Rows(dimensions), order, randomization);
    }
}
