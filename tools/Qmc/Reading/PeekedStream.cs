namespace SpecializedQmc.Tool.Reading;

/// <summary>A stream whose start can be looked at before it is read, even if it comes from a pipe.</summary>
sealed class PeekedStream : Stream
{
    private const int StartLength = 1 << 16;

    private readonly Stream _source;
    private readonly byte[] _start;
    private readonly IProgress<double> _progress;
    private long _passed;

    public PeekedStream(Stream source, IProgress<double> progress)
    {
        _source = source;
        _progress = progress;
        KnownLength = source.CanSeek ? source.Length : null;
        byte[] buffer = new byte[StartLength];
        _start = buffer[..source.ReadAtLeast(buffer, StartLength, throwOnEndOfStream: false)];
    }

    public ReadOnlySpan<byte> Start => _start;

    /// <summary>The length of the whole, which a pipe does not know.</summary>
    public long? KnownLength { get; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        int count = _passed < _start.Length ? Replay(buffer) : _source.Read(buffer);
        _passed += count;
        if (KnownLength > 0)
        {
            _progress.Report((double)_passed / KnownLength.Value);
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int Replay(Span<byte> buffer)
    {
        ReadOnlySpan<byte> rest = _start.AsSpan((int)_passed);
        int count = Math.Min(buffer.Length, rest.Length);
        rest[..count].CopyTo(buffer);
        return count;
    }
}
