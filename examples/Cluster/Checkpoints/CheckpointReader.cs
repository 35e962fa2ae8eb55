using System.Text;
using SpecializedQmc;

namespace Cluster;

/// <summary>What a checkpoint holds.</summary>
/// <param name="Pieces">The finished pieces, by number.</param>
/// <param name="SoundLength">The bytes worth keeping: 0 if the header has yet to be written.</param>
/// <param name="IsTorn">An unfinished line follows those bytes.</param>
sealed record CheckpointContents(IReadOnlyDictionary<int, PieceResult> Pieces, long SoundLength, bool IsTorn);

/// <summary>Reads a checkpoint, and changes nothing. It allows for what an editor adds when a damaged line is deleted.</summary>
sealed class CheckpointReader(Stream stream, string path, CheckpointFormat format)
{
    /// <summary>Far more than any header, yet a huge file of another kind is refused at once.</summary>
    private const int MaxHeaderBytes = 512;
    private const char ByteOrderMark = '\uFEFF';

    private long _position;

    /// <exception cref="ClusterException">The file is something else, another job's, or damaged before its last line.</exception>
    public CheckpointContents Read()
    {
        Dictionary<int, PieceResult> pieces = [];
        string header = ReadLine(MaxHeaderBytes) ?? "";
        if (format.Header.StartsWith(header, StringComparison.Ordinal))
        {
            // The line has no end, so it is all there is: a new file, or a crash while the header was being written.
            return new(pieces, SoundLength: 0, IsTorn: header.Length > 0);
        }

        if (format.FindFault(header.TrimStart(ByteOrderMark).Trim()) is string fault)
        {
            throw Refusal(fault);
        }

        long soundLength = _position;
        long? badLine = null;
        for (long number = 2; ReadLine(int.MaxValue) is string line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            // A crash can tear only the last line.
            if (badLine is not null)
            {
                throw Refusal($"is damaged at line {badLine}. Delete that line, and its piece will be evaluated again");
            }

            if (format.ParseRecord(line.Trim()) is (int piece, byte[] result))
            {
                pieces[piece] = Decode(result, number);
                soundLength = _position;
            }
            else
            {
                badLine = number;
            }
        }

        return new(pieces, soundLength, IsTorn: badLine is not null);
    }

    private PieceResult Decode(byte[] result, long line)
    {
        try
        {
            return PieceResult.FromBytes(result);
        }
        catch (FormatException)
        {
            // The line's checksum is right, so the bytes are as they were written.
            throw Refusal($"has a piece at line {line} that this version of the library cannot read. Use the program that wrote it");
        }
    }

    /// <summary>The next line with its line end, if it has one. Null at the end of the file.</summary>
    private string? ReadLine(int maxBytes)
    {
        List<byte> line = [];
        while (line.Count < maxBytes && line is not [.., (byte)'\n'] && stream.ReadByte() is >= 0 and int next)
        {
            line.Add((byte)next);
        }

        _position += line.Count;
        return line.Count == 0 ? null : Encoding.UTF8.GetString([.. line]);
    }

    private ClusterException Refusal(string fault) => new($"{path} {fault}. The file was left untouched.");
}
