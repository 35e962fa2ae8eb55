using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Tool;

/// <summary>
/// The start of a NumPy file: a mark, a version, a length, and then a Python dictionary as text, such as
/// {'descr': '&lt;f8', 'fortran_order': False, 'shape': (200, 5), }. NumPy documents it under numpy.lib.format.
/// </summary>
sealed partial record NpyHeader(long Rows, long Columns, int BytesPerValue)
{
    private const int VersionBytes = 2;

    /// <summary>NumPy starts the values at a multiple of this.</summary>
    private const int Alignment = 64;

    /// <summary>NumPy itself refuses more than 10,000.</summary>
    private const int LongestDictionary = 1 << 16;

    private const string HowToSave = "Save an array with a row for each point, as in numpy.save(name, points.astype(float)).";

    public static ReadOnlySpan<byte> Mark => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public bool IsLittleEndian { get; init; } = BitConverter.IsLittleEndian;

    /// <summary>Whether the values come column after column, which NumPy calls Fortran order.</summary>
    public bool IsByColumn { get; init; }

    /// <exception cref="EndOfStreamException">The file ends within its header.</exception>
    public static NpyHeader Read(Stream file)
    {
        using var reader = new BinaryReader(file, Encoding.Latin1, leaveOpen: true);
        byte[] start = new byte[Mark.Length + VersionBytes];
        reader.ReadExactly(start);
        byte version = start[Mark.Length];
        long length = version switch
        {
            1 => reader.ReadUInt16(),
            2 or 3 => reader.ReadUInt32(),
            _ => throw new FileException($"Version {version} of the .npy format is not known. {HowToSave}"),
        };
        if (length > LongestDictionary)
        {
            throw new FileException($"The header of {length:N0} bytes is too long for an array of floats. {HowToSave}");
        }

        byte[] dictionary = new byte[length];
        reader.ReadExactly(dictionary);
        return Parse(Encoding.Latin1.GetString(dictionary).Replace('"', '\''));
    }

    /// <summary>In version 1.0.</summary>
    public byte[] ToBytes()
    {
        string type = $"{(IsLittleEndian ? '<' : '>')}f{BytesPerValue}";
        string dictionary = $"{{'descr': '{type}', 'fortran_order': {IsByColumn}, 'shape': ({Rows}, {Columns}), }}";

        // Blanks and one line end fill it up.
        int before = Mark.Length + VersionBytes + sizeof(ushort);
        int total = (before + dictionary.Length + Alignment) / Alignment * Alignment;
        string padded = dictionary.PadRight(total - before - 1) + '\n';

        byte[] length = new byte[sizeof(ushort)];
        BinaryPrimitives.WriteUInt16LittleEndian(length, (ushort)padded.Length);
        return [.. Mark, 1, 0, .. length, .. Encoding.ASCII.GetBytes(padded)];
    }

    private static NpyHeader Parse(string dictionary)
    {
        Match order = OrderEntry().Match(dictionary);
        Match shape = ShapeEntry().Match(dictionary);
        if (!order.Success || !shape.Success)
        {
            throw new FileException($"The header is damaged. {HowToSave}");
        }

        string type = TypeEntry().Match(dictionary).Groups[1].Value;
        if (type is not ("<f4" or "<f8" or ">f4" or ">f8"))
        {
            string held = type.Length == 0 ? "records" : $"values of the type {UserText.Quote(type)}";
            throw new FileException($"The array holds {held}, not 32- or 64-bit floats. {HowToSave}");
        }

        long[] sizes = [.. shape.Groups["size"].Captures.Select(size => long.Parse(size.ValueSpan))];
        if (sizes.Length is not (1 or 2))
        {
            throw new FileException($"The array has {sizes.Length} axes, not one or two. {HowToSave}");
        }

        return new(sizes[0], sizes.Length == 2 ? sizes[1] : 1, type[^1] - '0')
        {
            IsLittleEndian = type[0] == '<',
            IsByColumn = order.Groups[1].Value == "True",
        };
    }

    [GeneratedRegex("'descr' *: *'([^']*)'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("'fortran_order' *: *(True|False)")]
    private static partial Regex OrderEntry();

    /// <summary>A tuple of sizes. Python 2 wrote an L after each.</summary>
    [GeneratedRegex(@"'shape' *: *\( *(?>(?<size>[0-9]{1,18})L? *(, *|(?=\))))*\)")]
    private static partial Regex ShapeEntry();
}
