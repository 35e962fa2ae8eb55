using SpecializedQmc.Mathematics;

namespace SpecializedQmc.Tool.Reading;

/// <summary>The sizes past which a file is refused. docs/command-line.md lists them.</summary>
static class Limits
{
    public const int Rows = 1 << 26;
    public const int Columns = Rules.MaxDimensions;
    public const int Values = 1 << 27;

    /// <summary>Room for the most values, each with every digit.</summary>
    public const long TextBytes = 4L << 30;

    public const int LineLength = 4 << 20;
    public const int WorkbookBytes = 256 << 20;
    public const long UnpackedWorkbookBytes = 1L << 30;

    /// <summary>A small file can define a huge lattice or net, so more of its values are made only if the user asks.</summary>
    public const int UnaskedRuleValues = 1 << 24;

    public const string TakeFewer = "Take the first ones with --count.";

    public static void CheckColumns(long columns)
    {
        if (columns > Columns)
        {
            throw new FileException($"{columns:N0} columns pass the limit of {Columns:N0}. Save a row for each point.");
        }
    }

    public static void CheckSize(long rows, long columns, string cure = TakeFewer)
    {
        if (rows > Rows || rows * columns > Values)
        {
            throw new FileException($"The points pass the limit of {Rows:N0} rows or {Values:N0} values. {cure}");
        }
    }
}
