using System.ComponentModel;
using SpecializedQmc.Lattices;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>Makes the kernel of a lattice. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LatticeKernels
{
    /// <summary>Takes a configuration that has been checked.</summary>
    /// <param name="shape">The size and kind of the lattice.</param>
    /// <param name="vector">A component below the number of points for each coordinate.</param>
    /// <param name="randomization">None or Shift.</param>
    public static SequenceKernel Create<TShape>(TShape shape, int[] vector, Randomization randomization)
        where TShape : struct, ILatticeShape
    {
        var kernel = new LatticeKernel<TShape>(shape, vector, isShifted: randomization == Randomization.Shift);
        return kernel.DefinedBy(Describe, () => new LatticeRule(vector, shape.Points));

        void Describe(RunningHash hash)
        {
            hash.Add((int)SequenceFamily.Lattice, (int)randomization, shape.IsExtensible ? 1 : 0, shape.IsTent ? 1 : 0);
            hash.Add(shape.Points);
            hash.Add(vector);
        }
    }
}
