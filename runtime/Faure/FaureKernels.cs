using System.ComponentModel;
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

    private OddBaseKernels OddBase => new(_base, _matrices, _randomization);

    /// <summary>For base 2, where the matrices act on bits.</summary>
    public SequenceKernel Binary<TShape>(TShape shape)
        where TShape : struct, IPointShape => Define(BinaryMatrices.Of(_matrices).CreateKernel(shape, _randomization));

    /// <summary>For an odd base with no randomization or a digital shift.</summary>
    public SequenceKernel PlainOrShifted<TRadix, TProduct>(TRadix radix, TProduct product)
        where TRadix : struct, IRadix
        where TProduct : struct, IPascalProduct => Define(OddBase.PlainOrShifted(radix, product));

    /// <summary>For an odd base with any other randomization.</summary>
    public SequenceKernel Scrambled<TRadix>(TRadix radix)
        where TRadix : struct, IRadix => Define(OddBase.Create(radix));

    /// <summary>The kernel of the generic path.</summary>
    internal SequenceKernel Generic() => _base == 2 ? Binary(new RuntimeShape(_matrices.Length)) : Define(OddBase.Generic());

    private SequenceKernel Define(SequenceKernel kernel) => kernel.DefinedBy(Describe, () => NetMatrices.FromRows(_base, _matrices));

    private void Describe(RunningHash hash)
    {
        hash.Add((int)SequenceFamily.Faure, (int)_randomization, _base);
        foreach (int[] row in _matrices.SelectMany(matrix => matrix))
        {
            hash.Add(row);
        }
    }
}
