using SpecializedQmc.CompilerServices;
using SpecializedQmc.Files;
using SpecializedQmc.Lattices;

namespace SpecializedQmc;

/// <summary>
/// A rank-1 lattice rule of n points with a generating vector z, configured at run time. Point i of a fixed rule is
/// (i·z mod n) / n. An extensible rule takes i with its bits reversed, so that its first 2^k points are a lattice too.
/// It gives the same bits as a class with a <see cref="LatticeAttribute"/>.
/// </summary>
public sealed class LatticeSequence : QmcSequence
{
    /// <summary>Creates the lattice.</summary>
    /// <param name="dimensions">The number of coordinates, at most 3,600 with the default vector.</param>
    /// <param name="randomization">None or Shift.</param>
    /// <param name="seed">Required with a shift, and unused without one.</param>
    /// <param name="tent">Whether each x finally becomes 1 − |2x − 1|, which suits smooth integrands that are not periodic.</param>
    /// <param name="generatingVector">Your own z, which needs <paramref name="points"/>. The default is Cools, Kuo and Nuyens's.</param>
    /// <param name="points">n, at most 2^31. With the default vector it is a power of 2, at most and by default 2^20.</param>
    /// <param name="extensible">Whether the points come in radical-inverse order. By default they do if n is a power of 2.</param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public LatticeSequence(
        int dimensions,
        Randomization randomization = Randomization.None,
        long? seed = null,
        bool tent = false,
        int[]? generatingVector = null,
        long? points = null,
        bool? extensible = null)
        : base(CreateKernel(new(dimensions, randomization, generatingVector, points, extensible), randomization, tent), seed)
    {
    }

    /// <summary>Reads a lattice from a file of LDData, of LatNet Builder or of Kuo.</summary>
    /// <param name="path">A file of at most 64 MiB.</param>
    /// <param name="dimensions">How many coordinates to take. The default is all.</param>
    /// <param name="randomization">None or Shift.</param>
    /// <param name="seed">Required with a shift, and unused without one.</param>
    /// <param name="tent">Whether each coordinate x finally becomes 1 − |2x − 1|.</param>
    /// <param name="points">n, if neither the file nor its name says; or a lower power of 2 than the file's.</param>
    /// <param name="extensible">
    /// Whether the points come in radical-inverse order. By default they do if n is a power of 2, unless the file says that it is fixed.
    /// </param>
    /// <exception cref="FormatException">The file is at fault; the message names the line.</exception>
    /// <exception cref="ArgumentException">The other arguments are wrong, or do not suit the file.</exception>
    public static LatticeSequence Load(
        string path,
        int? dimensions = null,
        Randomization randomization = Randomization.None,
        long? seed = null,
        bool tent = false,
        long? points = null,
        bool? extensible = null)
    {
        LatticeRule rule = RuleFile.Read(path, text => RuleReader.ReadLattice(text, path));
        Fault.ThrowIfAny(LatticeConfiguration.CheckPointsOf(rule, points));
        int count = dimensions ?? rule.Vector.Length;
        return new(count, randomization, seed, tent, rule.Vector, points ?? rule.Points, extensible ?? rule.Extensible);
    }

    private static SequenceKernel CreateKernel(LatticeConfiguration configuration, Randomization randomization, bool tent)
    {
        Fault.ThrowIfAny(configuration.Validate());
        return tent ? Create<Folded>() : Create<Unfolded>();

        SequenceKernel Create<TFold>()
            where TFold : struct
        {
            int[] vector = configuration.Vector;
            var shape = new RuntimeLattice<TFold>(vector.Length, configuration.Points, configuration.IsExtensible);
            return LatticeKernels.Create(shape, vector, randomization);
        }
    }
}
