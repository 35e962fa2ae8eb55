namespace SpecializedQmc.Tests.Families;

/// <summary>A file in a folder of its own.</summary>
internal sealed class TemporaryFile : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("specialized-qmc-");

    public TemporaryFile(string text = null, string name = "rule.txt")
    {
        Path = System.IO.Path.Combine(_folder.FullName, name);
        if (text is not null)
        {
            File.WriteAllText(Path, text);
        }
    }

    public string Path { get; }

    public void Dispose() => _folder.Delete(recursive: true);
}
