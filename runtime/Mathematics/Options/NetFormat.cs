namespace SpecializedQmc;

/// <summary>How to read a file of generating matrices.</summary>
#if GENERATOR
internal
#else
public
#endif
enum NetFormat
{
    /// <summary>The file's header says what it is, or else its name ends in <c>.col</c>.</summary>
    Detect,

    /// <summary>No header, and a line of columns in base 2 for each coordinate, with row 0 in the lowest bit of each.</summary>
    Col,
}
