using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>A Faure sequence configured at run time. It gives the same bits as a class with a <see cref="FaureAttribute"/>.</summary>
public sealed class FaureSequence : QmcSequence
{
    /// <summary>Creates the sequence.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="factors">The named factors of the generating matrices.</param>
    /// <param name="order">The order of the points.</param>
    /// <param name="randomization">What the seed does to the digits.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <param name="digitBase">A prime base. The default is the smallest that fits.</param>
    /// <param name="multipliers">Your own non-zero factor for each coordinate.</param>
    /// <param name="matrices">
    /// Your own non-singular lower triangular matrices, one per coordinate and all of one size, row by row. The identity extends
    /// them.
    /// </param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public FaureSequence(
        int dimensions,
        FaureFactors factors = FaureFactors.None,
        PointOrder order = PointOrder.Natural,
        Randomization randomization = Randomization.None,
        long? seed = null,
        int? digitBase = null,
        int[]? multipliers = null,
        int[]? matrices = null)
        : base(CreateKernel(dimensions, factors, order, randomization, digitBase, multipliers, matrices), seed)
    {
    }

    private static SequenceKernel CreateKernel(
        int dimensions,
        FaureFactors factors,
        PointOrder order,
        Randomization randomization,
        int? digitBase,
        int[]? multipliers,
        int[]? matrices)
    {
        Fault.ThrowIfAny(new FaureConfiguration(dimensions, factors, order, randomization, digitBase, multipliers, matrices).Validate());
        return new FaureKernels(dimensions, factors, order, randomization, digitBase, multipliers, matrices).Generic();
    }
}
