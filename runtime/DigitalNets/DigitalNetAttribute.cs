namespace SpecializedQmc;

/// <summary>
/// Makes a partial class a <see cref="QmcSequence"/> with your own generating matrices, and code specialized to them. Give
/// either <see cref="File"/> or <see cref="Matrices"/>.
/// </summary>
/// <param name="dimensions">The number of coordinates, at most 1,024. A file may have more.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class DigitalNetAttribute(int dimensions) : Attribute
{
    /// <summary>The number of coordinates.</summary>
    public int Dimensions { get; } = dimensions;

    /// <summary>The name of one of the project's <c>AdditionalFiles</c>, or the end of its path. It is read at compile time.</summary>
    public string? File { get; set; }

    /// <summary>How to read a file that has no header.</summary>
    public NetFormat Format { get; set; }

    /// <summary>
    /// The digits of one matrix after another, row by row. Row 0 is worth 1/b, and column 0 takes the index's lowest digit.
    /// </summary>
    public int[]? Matrices { get; set; }

    /// <summary>The prime base b of <see cref="Matrices"/>.</summary>
    public int Base { get; set; } = 2;

    /// <summary>The number k of columns of <see cref="Matrices"/>, which gives b^k points. By default they are square.</summary>
    public int Columns { get; set; }

    /// <summary>In base 2, each coordinate takes its digits in turn from this many matrices. The default is the file's, or 1.</summary>
    public int Interlacing { get; set; }

    /// <summary>What the seed does to the digits. With any but None, the constructor takes a seed.</summary>
    public Randomization Randomization { get; set; }
}
