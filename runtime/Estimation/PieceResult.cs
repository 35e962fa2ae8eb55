using System.Buffers.Binary;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc;

/// <summary>The exact sums of one piece of an <see cref="IntegrationPlan"/>: some tens of bytes for each output.</summary>
public sealed class PieceResult
{
    /// <summary>docs/estimation.md defines the format. Every later release must read this version.</summary>
    private const byte FormatVersion = 1;

    internal PieceResult(ulong fingerprint, int replicate, long start, long count, double[][] sums) =>
        (Fingerprint, Replicate, Start, Count, Sums) = (fingerprint, replicate, start, count, sums);

    /// <summary>The replicate that the piece belongs to.</summary>
    public int Replicate { get; }

    /// <summary>The piece's first index.</summary>
    public long Start { get; }

    /// <summary>The piece's number of points.</summary>
    public long Count { get; }

    internal ulong Fingerprint { get; }

    /// <summary>For each output, doubles whose exact sum is the piece's.</summary>
    internal double[][] Sums { get; }

    private static ReadOnlySpan<byte> Magic => "SQMC"u8;

    /// <summary>Reads what <see cref="ToBytes"/> wrote, in this or any earlier release.</summary>
    /// <exception cref="FormatException">The bytes are something else, damaged, or from a later release.</exception>
    public static PieceResult FromBytes(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= Magic.Length + sizeof(ulong) || !bytes.StartsWith(Magic))
        {
            throw new FormatException("These bytes are not a piece result. Pass exactly what ToBytes returned.");
        }

        if (bytes[Magic.Length] != FormatVersion)
        {
            throw new FormatException(FormattableString.Invariant($"This piece result has format version {bytes[Magic.Length]}, which this release does not know. Update SpecializedQmc."));
        }

        const string Damaged = "This piece result is damaged or cut short. Evaluate the piece again.";
        ReadOnlySpan<byte> body = bytes[..^sizeof(ulong)];
        if (Hash(body) != BinaryPrimitives.ReadUInt64LittleEndian(bytes[body.Length..]))
        {
            throw new FormatException(Damaged);
        }

        using var reader = new BinaryReader(new MemoryStream(body[(Magic.Length + 1)..].ToArray()));
        try
        {
            (ulong fingerprint, int replicate, long start, long count) = (reader.ReadUInt64(), reader.ReadInt32(), reader.ReadInt64(), reader.ReadInt64());
            List<double[]> sums = [];
            while (reader.BaseStream.Position < reader.BaseStream.Length)
            {
                sums.Add([.. Enumerable.Range(0, reader.ReadUInt16()).Select(_ => reader.ReadDouble())]);
            }

            return replicate >= 0 && start >= 0 && sums.Count > 0 ? new(fingerprint, replicate, start, count, [.. sums]) : throw new FormatException(Damaged);
        }
        catch (EndOfStreamException exception)
        {
            throw new FormatException(Damaged, exception);
        }
    }

    /// <summary>The result in a versioned, checksummed form that is the same on every machine.</summary>
    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Magic);
        writer.Write(FormatVersion);
        writer.Write(Fingerprint);
        writer.Write(Replicate);
        writer.Write(Start);
        writer.Write(Count);
        foreach (double[] parts in Sums)
        {
            writer.Write((ushort)parts.Length);
            Array.ForEach(parts, writer.Write);
        }

        writer.Write(Hash(stream.ToArray()));
        return stream.ToArray();
    }

    /// <summary>A hash of the last point, whose digits are all in use, tells configurations and seeds apart.</summary>
    internal static ulong FingerprintOf(QmcSequence sequence) => Enumerable.Range(0, sequence.Dimensions)
        .Aggregate(0UL, (hash, j) => RandomStream.Mix(hash + BitConverter.DoubleToUInt64Bits(sequence.GetCoordinate(sequence.Capacity - 1, j))));

    private static ulong Hash(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0;
        foreach (byte value in bytes)
        {
            hash = RandomStream.Mix(hash + value + RandomStream.Golden);
        }

        return hash;
    }
}
