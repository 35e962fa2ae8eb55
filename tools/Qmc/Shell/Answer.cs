namespace SpecializedQmc.Tool.Shell;

/// <summary>The value of an option that, if it is left out, is decided from the input.</summary>
enum Answer
{
    Yes,
    No,
}
