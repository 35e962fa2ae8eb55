namespace SpecializedQmc.Tool.Shell;

/// <summary>Gives each way in which a file cannot be read its cause and its cure.</summary>
static class InputFile
{
    public static T Read<T>(string path, Func<T> read)
    {
        if (!File.Exists(path))
        {
            throw new FileException(Directory.Exists(path)
                ? $"{path} is a folder. Name a file in it."
                : $"There is no file '{path}'. Check its name and its folder.");
        }

        try
        {
            return read();
        }
        catch (FormatException fault)
        {
            throw LibraryMessages.AboutFile(fault, path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new FileException($"Cannot read {path}: {fault.Message} Check that you may, and that no other program holds it.");
        }
    }
}
