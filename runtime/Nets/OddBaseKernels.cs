using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Nets;

/// <summary>Chooses the kernel for any generating matrices in an odd prime base.</summary>
/// <param name="Base">The base.</param>
/// <param name="Matrices">The m rows of m digits of each coordinate.</param>
/// <param name="Randomization">What a seed will do.</param>
internal sealed record OddBaseKernels(int Base, int[][][] Matrices, Randomization Randomization)
{
    public SequenceKernel Generic() => Create(new RuntimeRadix(Base));

    /// <summary>For any randomization, with the runtime's own matrix product.</summary>
    public SequenceKernel Create<TRadix>(TRadix radix)
        where TRadix : struct, IRadix
    {
        TRadix[] radices = Array.ConvertAll(Matrices, _ => radix);
        return Randomization switch
        {
            Randomization.DigitPermutation => new PermutedKernel<TRadix>(radix, Matrices),
            Randomization.LinearScramble => new LinearKernel<TRadix>(radices, LinearCoordinates()),
            Randomization.NestedScramble => new NestedKernel<TRadix>(radices, Matrices),
            _ => PlainOrShifted(radix, new RuntimeProduct(new DigitExpansion(Base), Matrices.Any(PascalMatrix.HasEntriesBelowDiagonal))),
        };
    }

    public SequenceKernel PlainOrShifted<TRadix, TProduct>(TRadix radix, TProduct product)
        where TRadix : struct, IRadix
        where TProduct : struct, IPascalProduct =>
        new ProductKernel<TRadix, TProduct>(radix, product, Matrices, isShifted: Randomization == Randomization.DigitalShift);

    private LinearCoordinate[] LinearCoordinates()
    {
        var identity = new DigitMap(Base);
        var lanes = new VectorDigits(new DigitExpansion(Base));
        return Array.ConvertAll(Matrices, matrix => new LinearCoordinate(identity, lanes, matrix));
    }
}
