using System.Buffers.Binary;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Estimation;

/// <summary>The stored form of a <see cref="PieceResult"/>, which docs/estimation.md defines. Every version must stay readable.</summary>
internal static class PieceFormat
{
    private const byte FirstVersion = 1;
    private const byte CurrentVersion = 2;

    private static ReadOnlySpan<byte> Magic => "SQMC"u8;

    public static byte[] Write(PieceResult result)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Magic);

        // A result that was read from format 1 has no fingerprint to write.
        writer.Write(result.Sequence.Fingerprint is null ? FirstVersion : CurrentVersion);
        writer.Write(result.Sequence.LastPoint);
        if (result.Sequence.Fingerprint is ulong fingerprint)
        {
            writer.Write(fingerprint);
        }

        writer.Write(result.Replicate);
        writer.Write(result.Start);
        writer.Write(result.Count);
        PackedSums.Reader sums = result.Sums.Read();
        for (int output = 0; output < result.Outputs; output++)
        {
            ReadOnlySpan<double> parts = sums.Next();
            writer.Write((ushort)parts.Length);
            foreach (double part in parts)
            {
                writer.Write(part);
            }
        }

        writer.Write(Checksum(stream.ToArray()));
        return stream.ToArray();
    }

    public static PieceResult Read(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith(Magic))
        {
            throw new FormatException("These bytes are not a piece result, or its start is damaged. Pass exactly what ToBytes returned.");
        }

        // Every version ends with this checksum, so damage to the version byte is not taken for a later release.
        int bodyEnd = bytes.Length - sizeof(ulong);
        if (bodyEnd <= Magic.Length || Checksum(bytes[..bodyEnd]) != BinaryPrimitives.ReadUInt64LittleEndian(bytes[bodyEnd..]))
        {
            throw Damaged();
        }

        using var reader = new BinaryReader(new MemoryStream(bytes[Magic.Length..bodyEnd].ToArray()));
        try
        {
            return ReadBody(reader);
        }
        catch (Exception exception) when (exception is EndOfStreamException or OverflowException)
        {
            throw Damaged(exception);
        }
    }

    private static PieceResult ReadBody(BinaryReader reader)
    {
        byte version = reader.ReadByte();
        if (version > CurrentVersion)
        {
            throw new FormatException(FormattableString.Invariant(
                $"This piece result has format version {version}, and this release reads up to {CurrentVersion}. Update SpecializedQmc."));
        }

        ulong lastPoint = reader.ReadUInt64();
        ulong? fingerprint = version == FirstVersion ? null : reader.ReadUInt64();
        int replicate = reader.ReadInt32();
        long start = reader.ReadInt64();
        long count = reader.ReadInt64();
        List<double[]> outputs = [];
        while (reader.BaseStream.Position < reader.BaseStream.Length && outputs.Count <= Rules.MaxOutputs)
        {
            outputs.Add([.. Enumerable.Range(0, reader.ReadUInt16()).Select(_ => reader.ReadDouble())]);
        }

        if (version < FirstVersion || replicate < 0 || start < 0 || count < 1 || outputs.Count is 0 or > Rules.MaxOutputs)
        {
            throw Damaged();
        }

        // Adding up throws if a part is not finite.
        var sums = PackedSums.Of(outputs.Count, (output, sum) => sum.Add(outputs[output]));
        return new(new(lastPoint, fingerprint), replicate, start, count, outputs.Count, sums);
    }

    private static FormatException Damaged(Exception? cause = null) =>
        new("This piece result is damaged or cut short. Evaluate the piece again.", cause);

    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        var hash = new RunningHash();
        foreach (byte value in bytes)
        {
            hash.Add(value);
        }

        return hash.Value;
    }
}
