using System.Text;

namespace SpecializedQmc.Files;

/// <summary>Gets a file of a lattice or a net from the disk to <see cref="RuleReader"/>.</summary>
internal static class RuleFile
{
    /// <exception cref="FormatException">The file is at fault. The message names it and the line.</exception>
    public static TRule Read<TRule>(string path, Func<string, TRule> parse)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using FileStream file = File.OpenRead(path);
        return Read(file, path, parse);
    }

    /// <exception cref="FormatException">The file is at fault. The message has its name and the line.</exception>
    public static TRule Read<TRule>(Stream file, string name, Func<string, TRule> parse)
    {
        try
        {
            return parse(Decode(ReadBytes(file)));
        }
        catch (RuleFileException fault)
        {
            throw new FormatException(fault.Describe(name));
        }
    }

    private static byte[] ReadBytes(Stream file)
    {
        const int Portion = 1 << 16;
        if (file.CanSeek && file.Length > RuleText.MaxLength)
        {
            throw RuleText.TooLarge();
        }

        // A pipe or a device does not know its length, and may have no end.
        using var bytes = new MemoryStream();
        byte[] portion = new byte[Portion];
        for (int count; (count = file.Read(portion)) > 0;)
        {
            bytes.Write(portion, 0, count);
            if (bytes.Length > RuleText.MaxLength)
            {
                throw RuleText.TooLarge();
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A byte-order mark decides. Without one, the first character is ASCII, so UTF-16 shows by a zero byte.</summary>
    private static string Decode(byte[] bytes)
    {
        Encoding unmarked = bytes switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
