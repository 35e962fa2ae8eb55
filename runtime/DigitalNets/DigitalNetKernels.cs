using System.ComponentModel;
using SpecializedQmc.Digits;
using SpecializedQmc.Nets;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>Joins the matrices of a digital net to the arithmetic of its base, and makes its kernel. For generated code only.</summary>
/// <param name="digitBase">A prime base.</param>
/// <param name="columns">The number of columns in a matrix.</param>
/// <param name="numerators">Matrix after matrix, each column as a number with the digits of a coordinate.</param>
/// <param name="interlacing">The number of matrices for each coordinate.</param>
/// <param name="randomization">What a seed will do.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DigitalNetKernels(int digitBase, int columns, long[] numerators, int interlacing, Randomization randomization)
{
    private readonly NetMatrices _net = new(digitBase, columns, numerators);
    private readonly Randomization _randomization = randomization.InBase(digitBase);

    private OddBaseKernels OddBase => new(_net.Base, _net.ToRows(), _randomization);

    /// <summary>For base 2, where the matrices act on bits.</summary>
    public SequenceKernel Binary<TShape>(TShape shape)
        where TShape : struct, IPointShape
    {
        var matrices = new BinaryMatrices(ColumnsOf) { Interlacing = interlacing };
        return Define(matrices.CreateKernel(shape, _randomization), () => matrices.ToRule(shape.Dimensions, _net.ColumnCount));

        ulong[] ColumnsOf(int j) => [.. Enumerable.Range(0, Radix.BinaryDigits).Select(column => (ulong)_net.Column(j, column))];
    }

    /// <summary>For an odd base with no randomization or a digital shift, and matrix products that are unrolled.</summary>
    public SequenceKernel PlainOrShifted<TRadix, TProduct>(TRadix radix, TProduct product)
        where TRadix : struct, IRadix
        where TProduct : struct, IPascalProduct => Define(OddBase.PlainOrShifted(radix, product), () => _net);

    /// <summary>For an odd base with any randomization.</summary>
    public SequenceKernel InBase<TRadix>(TRadix radix)
        where TRadix : struct, IRadix => Define(OddBase.Create(radix), () => _net);

    /// <summary>The kernel of the generic path.</summary>
    internal SequenceKernel Generic() =>
        _net.Base == 2 ? Binary(new RuntimeShape(_net.Count / interlacing)) : InBase(new RuntimeRadix(_net.Base));

    private SequenceKernel Define(SequenceKernel kernel, Func<PointRule> rule) => kernel.LimitedTo(_net.Points).DefinedBy(Describe, rule);

    private void Describe(RunningHash hash)
    {
        hash.Add((int)SequenceFamily.DigitalNet, (int)_randomization, _net.Base, _net.ColumnCount, interlacing);
        Array.ForEach(_net.Numerators, hash.Add);
    }
}
