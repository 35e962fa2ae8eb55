namespace SpecializedQmc.Tool.Shell;

/// <summary>A file that appears whole or not at all. It is written under another name beside its place, and then renamed.</summary>
sealed class OutputFile : IDisposable
{
    private readonly string _name;
    private readonly string _target;
    private readonly string _unfinished;
    private readonly bool _mayReplace;
    private readonly IDisposable _onSignal;

    /// <summary>A device or a named pipe, which is written in place.</summary>
    private FileStream? _device;

    private OutputFile(string name, bool mayReplace)
    {
        _name = name;
        _mayReplace = mayReplace;

        // A link stays a link, and what it points to is replaced.
        var file = new FileInfo(name);
        _target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        _unfinished = Path.Combine(Path.GetDirectoryName(_target)!, $".qmc-{Path.GetRandomFileName()}.partial");
        _onSignal = Interruption.Undo(DeleteUnfinished);
    }

    /// <summary>Checks, before any long work, that the file can be written.</summary>
    public static OutputFile Reserve(string name, bool mayReplace)
    {
        if (name.Length == 0 || Directory.Exists(name) || Path.EndsInDirectorySeparator(name))
        {
            throw new FileException($"{UserText.Quote(name)} is not the name of a file. Give a file to write, not a folder.");
        }

        OutputFile? file = null;
        try
        {
            Explained(name, () =>
            {
                file = new(name, mayReplace);
                file.Open();
            });
            return file!;
        }
        catch
        {
            file?.Dispose();
            throw;
        }
    }

    public void Write(Action<Stream> write) => Explained(_name, () =>
    {
        if (_device is not null)
        {
            write(_device);
            return;
        }

        FileStream? unfinished = null;
        Interruption.Uninterrupted(() => unfinished = OpenUnbuffered(_unfinished));
        using (unfinished)
        {
            write(unfinished!);
        }

        Interruption.Uninterrupted(() => File.Move(_unfinished, _target, _mayReplace));
    });

    public void Dispose()
    {
        _device?.Dispose();
        DeleteUnfinished();
        _onSignal.Dispose();
    }

    private static void Explained(string name, Action step)
    {
        try
        {
            step();
        }
        catch (DirectoryNotFoundException)
        {
            throw new FileException($"Cannot write {name}: its folder does not exist. Create the folder, or choose another.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new FileException($"Cannot write {name}: you lack the permission. Choose another file or folder.");
        }
        catch (IOException fault) when (!Terminal.IsClosedPipe(fault))
        {
            throw new FileException($"Cannot write {name}: {fault.Message.TrimEnd('.')}. Choose another place, or make room.");
        }
    }

    /// <summary>Windows lets the handler of a signal delete an open file only if that is shared.</summary>
    private static FileStream OpenUnbuffered(string path) =>
        new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>.NET cannot say what kind of file this is, but only a regular one can be cut to a length.</summary>
    private static bool IsRegular(FileStream file)
    {
        try
        {
            if (file.Length == 0)
            {
                file.SetLength(0);
            }

            return true;
        }
        catch (Exception fault) when (fault is IOException or NotSupportedException)
        {
            return false;
        }
    }

    private void Open()
    {
        if (File.Exists(_name))
        {
            FileStream existing = OpenUnbuffered(_name);
            if (!IsRegular(existing))
            {
                _device = existing;
                return;
            }

            existing.Dispose();
            if (!_mayReplace)
            {
                throw new FileException($"{_name} exists already. Add --force to replace it, or choose another name.");
            }
        }

        Interruption.Uninterrupted(() => new FileStream(_unfinished, FileMode.CreateNew).Dispose());
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            // A private file stays private.
            File.SetUnixFileMode(_unfinished, File.GetUnixFileMode(_target));
        }
    }

    private void DeleteUnfinished()
    {
        if (File.Exists(_unfinished))
        {
            File.Delete(_unfinished);
        }
    }
}
