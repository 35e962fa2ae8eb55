using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SpecializedQmc.Tool.Reading.Text;

/// <summary>The encoding of a text file, judged from its start.</summary>
sealed record TextEncoding(string Name, Encoding Encoding)
{
    private const int WesternCodePage = 1252;

    public static TextEncoding Of(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new("UTF-32", Encoding.UTF32),
        [0xFF, 0xFE, ..] => new("UTF-16", Encoding.Unicode),
        [0xFE, 0xFF, ..] => new("UTF-16", Encoding.BigEndianUnicode),
        [0xEF, 0xBB, 0xBF, ..] => new("UTF-8", Encoding.UTF8),
        _ => OfUnmarked(start),
    };

    public string Decode(ReadOnlySpan<byte> start) => Encoding.GetString(start);

    private static TextEncoding OfUnmarked(ReadOnlySpan<byte> start)
    {
        // Most characters of a table are ASCII, and in UTF-16 each of those has a zero byte: its second in little-endian order.
        if (start.Count((byte)0) > start.Length / 4)
        {
            int secondBytes = start.ToArray().Where((value, place) => value == 0 && place % 2 == 1).Count();
            return new("UTF-16", 2 * secondBytes > start.Count((byte)0) ? Encoding.Unicode : Encoding.BigEndianUnicode);
        }

        // The start may end in the middle of a character.
        char[] decoded = new char[start.Length];
        OperationStatus status = Utf8.ToUtf16(start, decoded, out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return status == OperationStatus.InvalidData
            ? new("Windows-1252", CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!)
            : new("UTF-8", Encoding.UTF8);
    }
}
