namespace SpecializedQmc.Tool.Reading;

/// <summary>Says which of the given options do nothing for a kind of file. That is no error, since they may be for another file.</summary>
static class IdleOptions
{
    public static void NoteForText(ReadOptions options, List<string> notes) => Note("text", [Sheet(options)], notes);

    public static void NoteForWorkbook(ReadOptions options, List<string> notes) =>
        Note("a workbook", [Separator(options), ReadAs(options)], notes);

    public static void NoteForArray(ReadOptions options, List<string> notes) =>
        Note("a .npy file", [.. OfTables(options), ReadAs(options)], notes);

    public static void NoteForRule(ReadOptions options, List<string> notes) => Note("a lattice or a net", OfTables(options), notes);

    // Each of these gives an option's name if the user gave that option, and otherwise null.
    private static string? Sheet(ReadOptions options) => options.Sheet is null ? null : "--sheet";

    private static string? Separator(ReadOptions options) => options.Separator is null ? null : "--separator";

    private static string? ReadAs(ReadOptions options) => options.Kind is null ? null : "--read-as";

    private static string?[] OfTables(ReadOptions options) =>
    [
        options.SkipLines == 0 ? null : "--skip-lines",
        options.Header is null ? null : "--header",
        options.DecimalMark is null ? null : "--decimal",
        Separator(options),
        Sheet(options),
    ];

    private static void Note(string kindOfFile, string?[] names, List<string> notes)
    {
        string given = string.Join(", ", names.OfType<string>());
        if (given.Length > 0)
        {
            notes.Add($"Ignored what does not apply to {kindOfFile}: {given}.");
        }
    }
}
