using System.ComponentModel;
using SpecializedQmc.Nets;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>Makes the kernel of a Sobol' sequence. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SobolKernels
{
    /// <summary>Takes a configuration that has been checked.</summary>
    /// <param name="shape">The number of coordinates.</param>
    /// <param name="rows">For each coordinate, its primitive polynomial followed by its initial direction numbers.</param>
    /// <param name="order">The order of the points.</param>
    /// <param name="randomization">What a seed will do.</param>
    public static SequenceKernel Create<TShape>(TShape shape, int[][] rows, PointOrder order, Randomization randomization)
        where TShape : struct, IPointShape => Create(shape, rows, order, randomization, interlacing: 1);

    /// <summary>The same with <paramref name="interlacing"/> rows for each coordinate.</summary>
    public static SequenceKernel Create<TShape>(TShape shape, int[][] rows, PointOrder order, Randomization randomization, int interlacing)
        where TShape : struct, IPointShape
    {
        randomization = randomization.InBase(2);
        var matrices = new BinaryMatrices(j => DirectionNumbers.Columns(rows[j], order)) { Interlacing = interlacing };
        return matrices.CreateKernel(shape, randomization).DefinedBy(Describe, () => matrices.ToRule(shape.Dimensions, Radix.BinaryDigits));

        void Describe(RunningHash hash)
        {
            hash.Add((int)SequenceFamily.Sobol, (int)randomization, (int)order);

            // Stored results hold the fingerprints of plain sequences without it.
            if (interlacing > 1)
            {
                hash.Add(interlacing);
            }
        }
    }
}
