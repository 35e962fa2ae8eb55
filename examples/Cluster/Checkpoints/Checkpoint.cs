using System.Diagnostics;
using System.Text;
using SpecializedQmc;

namespace Cluster;

/// <summary>A file of one job's finished pieces, locked while it is open. One thread at a time may append.</summary>
sealed class Checkpoint : IDisposable
{
    /// <summary>A write outlives the process at once. Only a power cut needs a sync, which is too slow for each piece.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(1);

    private readonly FileStream _file;
    private readonly string _path;
    private readonly CheckpointFormat _format;
    private long _length;
    private long _lastSync;

    private Checkpoint(FileStream file, string path, CheckpointFormat format, CheckpointContents contents)
    {
        _file = file;
        _path = path;
        _format = format;
        _length = contents.SoundLength;
        Saved = contents.Pieces;
    }

    /// <summary>The pieces that the file held when it was opened.</summary>
    public IReadOnlyDictionary<int, PieceResult> Saved { get; }

    /// <summary>Opens or creates the file. Nothing in it changes until all of it has been accepted.</summary>
    public static Checkpoint Open(string path, Job job, string fingerprint, TextWriter log)
    {
        var format = new CheckpointFormat(job, fingerprint);
        FileStream file = OpenLocked(path);
        try
        {
            CheckpointContents contents = new CheckpointReader(new BufferedStream(file), path, format).Read();
            var checkpoint = new Checkpoint(file, path, format, contents);
            checkpoint.PrepareToAppend();
            if (contents.IsTorn)
            {
                log.WriteLine($"Dropped the unfinished last line of {path}.");
            }

            return checkpoint;
        }
        catch (IOException exception)
        {
            file.Dispose();
            throw new ClusterException($"Cannot use {path}: {Sentence(exception)} Choose an ordinary file on a sound disk.", exception);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Append(int piece, PieceResult result) => Write(_format.FormatRecord(piece, result) + '\n');

    public void Dispose()
    {
        try
        {
            _file.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            // This must not hide the outcome of the run. At worst, the last pieces are evaluated again.
        }

        _file.Dispose();
    }

    private static FileStream OpenLocked(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new ClusterException($"\"{path}\" is not the name of a file. Give --checkpoint one, such as run.checkpoint.");
        }

        FileStream file;
        try
        {
            // The system frees the lock when the process dies, so a crash leaves none behind.
            file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception exception) when (exception is DirectoryNotFoundException or UnauthorizedAccessException or PathTooLongException)
        {
            throw new ClusterException($"Cannot open {path}: {Sentence(exception)} Choose a folder that you can write to.", exception);
        }
        catch (IOException exception)
        {
            throw new ClusterException(
                $"Cannot open {path}: {Sentence(exception)} If another coordinator has it, stop that one or use another file.", exception);
        }

        if (!file.CanSeek)
        {
            file.Dispose();
            throw new ClusterException($"{path} is a pipe or a device. Give --checkpoint an ordinary file.");
        }

        return file;
    }

    private static string Sentence(Exception exception) => exception.Message.TrimEnd('.') + '.';

    /// <summary>Leaves the file with a header, whole lines only, and a line end after the last.</summary>
    private void PrepareToAppend()
    {
        if (_file.Length > _length)
        {
            _file.SetLength(_length);
        }

        if (_length == 0)
        {
            Write(_format.Header + '\n');
            return;
        }

        _file.Position = _length - 1;
        if (_file.ReadByte() != '\n')
        {
            Write("\n");
        }
    }

    private void Write(string text)
    {
        byte[] bytes = Encoding.ASCII.GetBytes(text);
        try
        {
            // After a failed write the next one starts at the same place, so a torn line can only be the last.
            _file.Position = _length;
            _file.Write(bytes);
            _length += bytes.Length;
            if (Stopwatch.GetElapsedTime(_lastSync) >= SyncInterval)
            {
                _file.Flush(flushToDisk: true);
                _lastSync = Stopwatch.GetTimestamp();
            }
        }
        catch (IOException exception)
        {
            throw new ClusterException($"Cannot write to {_path}: {Sentence(exception)} Make room, and run the same command.", exception);
        }
    }
}
