using SpecializedQmc.CompilerServices;

namespace SpecializedQmc;

/// <summary>
/// Steps through points one at a time and fills many at once. Get one from <see cref="QmcSequence.Points"/>.
/// A copy goes on from the same place by itself. <c>foreach</c> moves such a copy, so use <see cref="WithIndex"/> there.
/// </summary>
public ref struct PointCursor
{
    /// <summary>Fills are fastest at multiples of this many points.</summary>
    private const int FillMultiple = 16;

    private readonly SequenceKernel _kernel;
    private readonly long _end;
    private readonly int _dimensions;
    private CursorBuffer _buffer;

    /// <summary>The index after those in the buffer.</summary>
    private long _next;

    /// <summary>Where the current point starts in the buffer, and where the last one ends.</summary>
    private int _at;
    private int _filled;

    internal PointCursor(SequenceKernel kernel, long start, long count, Span<double> buffer)
    {
        _kernel = kernel;
        _dimensions = kernel.Dimensions;
        _next = start;
        _end = start + count;
        _buffer = CursorBuffer.Over(buffer, _dimensions);
    }

    /// <summary>The current point. The span is valid until this cursor, or any copy that shares its origin, moves or is disposed.</summary>
    public readonly ReadOnlySpan<double> Current
    {
        [MethodImpl(AggressiveInlining)]
        get => _at < _filled && _buffer.IsOwned ? _buffer.Values.Slice(_at, _dimensions) : ComputeAgain(_kernel, _next, _at, _filled);
    }

    /// <summary>
    /// The index of the current point. It does not follow a <c>foreach</c> over this cursor: see <see cref="WithIndex"/>.
    /// </summary>
    public readonly long Index => _next - (_filled - _at) / _dimensions;

    /// <summary>
    /// Lets <c>foreach</c> go through the points after the current one. This cursor and its current point stay as they are.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly PointCursor GetEnumerator()
    {
        PointCursor copy = this;
        if (_filled > 0)
        {
            copy._buffer = default;
            copy._next = Index + 1;
            copy._at = 0;
            copy._filled = 0;
        }

        return copy;
    }

    /// <summary>The same points for <c>foreach (var (index, point) in sequence.Points(start, count).WithIndex())</c>.</summary>
    public readonly IndexedPointCursor WithIndex() => new(GetEnumerator());

    /// <summary>Moves to the next point, or returns false after the last.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        _at += _dimensions;
        if (_at < _filled)
        {
            return true;
        }

        // No call below takes the cursor by reference, so that the JIT can keep it in registers.
        _at = 0;
        _filled = 0;
        if (_next == _end)
        {
            return false;
        }

        _buffer = _buffer.Claim(_dimensions);
        int count = Fill(_kernel, _next, _end, _buffer.Values);
        _filled = count * _dimensions;
        _next += count;
        return true;
    }

    /// <summary>Ends the cursor and returns a borrowed buffer to the pool. <c>foreach</c> calls it.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Dispose()
    {
        _buffer.Release();
        _buffer = default;
        _at = 0;
        _filled = 0;
        _next = _end;
    }

    private static int Fill(SequenceKernel kernel, long start, long end, Span<double> buffer)
    {
        int room = buffer.Length / kernel.Dimensions;
        if (room > FillMultiple)
        {
            room -= room % FillMultiple;
        }

        int count = (int)Math.Min(room, end - start);
        Layouts.ByPoint(kernel, start, count, buffer[..(count * kernel.Dimensions)], passingKey: null);
        return count;
    }

    /// <summary>The current point of a cursor whose buffer a copy has taken.</summary>
    [MethodImpl(NoInlining)]
    private static double[] ComputeAgain(SequenceKernel? kernel, long next, int at, int filled)
    {
        if (kernel is null)
        {
            return [];
        }

        if (at >= filled)
        {
            throw new ArgumentOutOfRangeException(null, "The cursor is at no point. Read Current only after MoveNext has returned true.");
        }

        double[] point = new double[kernel.Dimensions];
        kernel.Point(next - (filled - at) / kernel.Dimensions, point, passingKey: null);
        return point;
    }
}
