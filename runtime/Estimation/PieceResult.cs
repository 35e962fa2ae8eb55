using SpecializedQmc.Estimation;

namespace SpecializedQmc;

/// <summary>The exact sums of one piece of an <see cref="IntegrationPlan"/>: some tens of bytes for each output.</summary>
public sealed class PieceResult
{
    internal PieceResult(SequenceIdentity sequence, int replicate, long start, long count, int outputs, PackedSums sums)
    {
        Sequence = sequence;
        Replicate = replicate;
        Start = start;
        Count = count;
        Outputs = outputs;
        Sums = sums;
    }

    /// <summary>The replicate that the piece belongs to.</summary>
    public int Replicate { get; }

    /// <summary>The piece's first index.</summary>
    public long Start { get; }

    /// <summary>The piece's number of points.</summary>
    public long Count { get; }

    internal SequenceIdentity Sequence { get; }

    internal int Outputs { get; }

    internal PackedSums Sums { get; }

    /// <summary>Reads what <see cref="ToBytes"/> wrote, in this or any earlier release.</summary>
    /// <exception cref="FormatException">The bytes are something else, damaged, or from a later release.</exception>
    public static PieceResult FromBytes(ReadOnlySpan<byte> bytes) => PieceFormat.Read(bytes);

    /// <summary>The result in a versioned, checksummed form that is the same on every machine.</summary>
    public byte[] ToBytes() => PieceFormat.Write(this);
}
