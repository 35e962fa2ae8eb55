namespace SpecializedQmc.Tests.Examples;

/// <summary>The name of a file that does not exist yet, in a folder that goes with the test.</summary>
sealed class ScratchFile : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("cluster-test");

    public string Path => System.IO.Path.Combine(_folder.FullName, "run.checkpoint");

    public void Dispose() => _folder.Delete(recursive: true);
}
