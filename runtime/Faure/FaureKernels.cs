using System.ComponentModel;
using SpecializedQmc.Digits;
using SpecializedQmc.Faure;
using SpecializedQmc.Nets;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>Joins a Faure configuration to the arithmetic of its base, and makes its kernel. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FaureKernels
{
    private readonly int _base;
    private readonly Randomization _randomization;
    private readonly int[][][] _matrices;

    /// <summary>Takes the arguments of a <see cref="FaureAttribute"/> that have been checked.</summary>
    public FaureKernels(
        int dimensions,
        FaureFactors factors = default,
        PointOrder order = default,
        Randomization randomization = default,
        int? digitBase = null,
        int[]? multipliers = null,
        int[]? matrices = null)
    {
        var configuration = new FaureConfiguration(dimensions, factors, order, randomization, digitBase, multipliers, matrices);
        _base = configuration.Base;
        _randomization = randomization.InBase(_base);
        _matrices = configuration.GeneratingMatrices();
    }

    /// <summary>For base 2, where the matrices act on bits.</summary>
    public SequenceKernel Binary<TShape>(TShape shape)
        where TShape : struct, IPointShape => BinaryMatrices.Of(_matrices).CreateKernel(shape, _randomization).DefinedBy(Describe);

    /// <summary>For an odd base with no randomization or a digital shift.</summary>
    public SequenceKernel PlainOrShifted<TRadix, TProduct>(TRadix radix, TProduct product)
        where TRadix : struct, IRadix
        where TProduct : struct, IPascalProduct =>
        new PascalKernel<TRadix, TProduct>(radix, product, _matrices, _randomization == Randomization.DigitalShift).DefinedBy(Describe);

    /// <summary>For an odd base with any other randomization.</summary>
    public SequenceKernel Scrambled<TRadix>(TRadix radix)
        where TRadix : struct, IRadix
    {
        TRadix[] radices = Array.ConvertAll(_matrices, _ => radix);
        SequenceKernel kernel = _randomization switch
        {
            Randomization.DigitPermutation => new PermutedKernel<TRadix>(radix, _matrices),
            Randomization.LinearScramble => new LinearKernel<TRadix>(radices, LinearCoordinates()),
            _ => new NestedKernel<TRadix>(radices, _matrices),
        };
        return kernel.DefinedBy(Describe);
    }

    /// <summary>The kernel of the generic path.</summary>
    internal SequenceKernel Generic()
    {
        if (_base == 2)
        {
            return Binary(new RuntimeShape(_matrices.Length));
        }

        bool isDense = _matrices.Any(PascalMatrix.HasEntriesBelowDiagonal);
        return _randomization is Randomization.None or Randomization.DigitalShift
            ? PlainOrShifted(new RuntimeRadix(_base), new RuntimePascalProduct(new DigitExpansion(_base), isDense))
            : Scrambled(new RuntimeRadix(_base));
    }

    private LinearCoordinate[] LinearCoordinates()
    {
        var identity = new DigitMap(_base);
        var lanes = new VectorDigits(new DigitExpansion(_base));
        return Array.ConvertAll(_matrices, matrix => new LinearCoordinate(identity, lanes, matrix));
    }

    private void Describe(RunningHash hash)
    {
        hash.Add((int)SequenceFamily.Faure, (int)_randomization, _base);
        foreach (int[] row in _matrices.SelectMany(matrix => matrix))
        {
            hash.Add(row);
        }
    }
}
