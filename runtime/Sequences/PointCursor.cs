using System.Buffers;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Kernels;

namespace SpecializedQmc;

/// <summary>
/// Steps through points one at a time and fills them in batches. Get one from <see cref="QmcSequence.Points"/>.
/// Once it has moved, pass it by reference: copies would share its buffer.
/// </summary>
public ref struct PointCursor
{
    private readonly SequenceKernel _kernel;
    private readonly long _end;
    private readonly int _dimensions;
    private Span<double> _buffer;
    private double[]? _rented;
    private long _next;
    private int _at;
    private int _filled;

    internal PointCursor(SequenceKernel kernel, long start, long count, Span<double> buffer)
    {
        _kernel = kernel;
        _dimensions = kernel.Dimensions;
        _next = start;
        _end = start + count;
        _buffer = buffer;
    }

    /// <summary>The current point, valid until the next call of <see cref="MoveNext"/>.</summary>
    public readonly ReadOnlySpan<double> Current => _buffer[.._filled].Slice(_at, _dimensions);

    /// <summary>The index of the current point.</summary>
    public readonly long Index => _next - (_filled - _at) / _dimensions;

    /// <summary>Lets <c>foreach</c> use the cursor.</summary>
    public readonly PointCursor GetEnumerator() => this;

    /// <summary>Moves to the next point, or returns false after the last.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        if ((_at += _dimensions) < _filled)
        {
            return true;
        }

        // Only static calls follow, so that the JIT can keep the cursor in registers.
        _at = _filled = 0;
        if (_next == _end)
        {
            return false;
        }

        if (_buffer.IsEmpty)
        {
            _buffer = _rented = ArrayPool<double>.Shared.Rent(Math.Clamp(256 * _dimensions, 1024, Math.Max(1 << 17, _dimensions)));
        }

        int count = (int)Math.Min(_buffer.Length / _dimensions, _end - _next);
        _filled = count * _dimensions;
        Layouts.ByPoint(_kernel, _next, count, _buffer[.._filled]);
        _next += count;
        return true;
    }

    /// <summary>Ends the cursor and returns a borrowed buffer to the pool. <c>foreach</c> calls it.</summary>
    public void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<double>.Shared.Return(_rented);
        }

        _rented = null;
        _buffer = default;
        _at = _filled = 0;
        _next = _end;
    }
}
