using SpecializedQmc.CompilerServices;
using SpecializedQmc.Files;

namespace SpecializedQmc;

/// <summary>
/// A digital net with any generating matrices in a prime base b, configured at run time. With k columns it has b^k points.
/// It gives the same bits as a class with a <see cref="DigitalNetAttribute"/>.
/// </summary>
public sealed class DigitalNetSequence : QmcSequence
{
    /// <summary>Creates the net from the digits of its matrices, which need not be triangular or invertible.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="matrices">One after another, row by row. Row 0 is worth 1/b, and column 0 takes the index's lowest digit.</param>
    /// <param name="digitBase">The prime b.</param>
    /// <param name="columns">k. By default the matrices are square.</param>
    /// <param name="randomization">What the seed does to the digits, before any interlacing.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <param name="interlacing">In base 2, each coordinate takes its digits in turn from this many matrices, from 1 to 8.</param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public DigitalNetSequence(
        int dimensions,
        int[] matrices,
        int digitBase = 2,
        int? columns = null,
        Randomization randomization = Randomization.None,
        long? seed = null,
        int interlacing = 1)
        : base(FromDigits(new(dimensions, randomization, interlacing), digitBase, matrices, columns), seed)
    {
    }

    private DigitalNetSequence(SequenceKernel kernel, long? seed)
        : base(kernel, seed)
    {
    }

    /// <summary>Reads a net from a file of LDData, of LatNet Builder, of Joe and Kuo, or of the Magic Point Shop.</summary>
    /// <param name="path">A file of at most 64 MiB.</param>
    /// <param name="dimensions">How many coordinates to take. The default is all.</param>
    /// <param name="randomization">What the seed does to the digits, before any interlacing.</param>
    /// <param name="seed">Required with a randomization, and unused without one.</param>
    /// <param name="interlacing">In base 2, how many matrices make one coordinate. The default is the file's, or 1.</param>
    /// <param name="format">How to read a file that has no header.</param>
    /// <exception cref="FormatException">The file is at fault; the message names the line.</exception>
    /// <exception cref="ArgumentException">The other arguments are wrong, or do not suit the file.</exception>
    public static DigitalNetSequence Load(
        string path,
        int? dimensions = null,
        Randomization randomization = Randomization.None,
        long? seed = null,
        int? interlacing = null,
        NetFormat format = NetFormat.Detect)
    {
        var configuration = new NetConfiguration(dimensions, randomization, interlacing);
        Fault.ThrowIfAny(configuration.ValidateArguments() ?? Rules.Defined(format, "Format"));
        return Of(RuleFile.Read(path, text => RuleReader.ReadNet(text, path, format)), configuration, seed);
    }

    internal static DigitalNetSequence Of(NetMatrices matrices, NetConfiguration configuration, long? seed) =>
        new(CreateKernel(configuration, matrices), seed);

    private static SequenceKernel FromDigits(NetConfiguration configuration, int radix, int[] matrices, int? columns)
    {
        ArgumentNullException.ThrowIfNull(matrices);
        Fault.ThrowIfAny(configuration.ValidateArguments() ?? configuration.ValidateDigits(radix, matrices, columns));
        return CreateKernel(configuration, configuration.FromDigits(radix, matrices, columns));
    }

    private static SequenceKernel CreateKernel(NetConfiguration configuration, NetMatrices matrices)
    {
        Fault.ThrowIfAny(configuration.ValidateAgainst(matrices));
        NetMatrices used = configuration.Select(matrices);
        int order = used.Interlacing!.Value;
        return new DigitalNetKernels(used.Base, used.ColumnCount, used.Numerators, order, configuration.Randomization).Generic();
    }
}
