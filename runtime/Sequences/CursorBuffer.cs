using System.Buffers;

namespace SpecializedQmc;

/// <summary>
/// The memory that a <see cref="PointCursor"/> fills. A struct cannot see that it is copied, so the last element holds
/// a stamp that changes at every fill. A copy that remembers an older stamp neither reads, writes nor returns the memory.
/// </summary>
internal readonly ref struct CursorBuffer
{
    private const int PointsPerFill = 256;
    private const int FewestRented = 1 << 10;
    private const int MostRented = 1 << 17;
    private const int CounterBits = 40;

    [ThreadStatic]
    private static long _stampsMade;

    private readonly Span<double> _memory;
    private readonly double[]? _rented;
    private readonly long _stamp;

    private CursorBuffer(Span<double> memory, double[]? rented)
    {
        _memory = memory;
        _rented = rented;
        _stamp = NewStamp();
        StoredStamp = _stamp;
    }

    /// <summary>Whether the memory still holds what this copy last wrote.</summary>
    public bool IsOwned => !_memory.IsEmpty && StoredStamp == _stamp;

    public Span<double> Values => _memory[..^1];

    private ref long StoredStamp => ref MemoryMarshal.Cast<double, long>(_memory)[^1];

    /// <summary>The caller's memory, if it has room for a point and the stamp; otherwise no memory yet.</summary>
    public static CursorBuffer Over(Span<double> memory, int dimensions) => memory.Length > dimensions ? new(memory, null) : default;

    /// <summary>A buffer to fill: this one, taken from any copies, or a rented one if a copy took it first.</summary>
    [MethodImpl(AggressiveInlining)]
    public CursorBuffer Claim(int dimensions)
    {
        if (IsOwned)
        {
            return new(_memory, _rented);
        }

        double[] rented = Rent(dimensions);
        return new(rented, rented);
    }

    [MethodImpl(AggressiveInlining)]
    public void Release()
    {
        if (_rented is not null && IsOwned)
        {
            StoredStamp = 0;
            ArrayPool<double>.Shared.Return(_rented);
        }
    }

    private static double[] Rent(int dimensions)
    {
        int wanted = Math.Clamp(PointsPerFill * dimensions + 1, FewestRented, MostRented);
        return ArrayPool<double>.Shared.Rent(Math.Max(wanted, dimensions + 1));
    }

    /// <summary>Differs from every coordinate by its sign, and from the stamps of other threads by the thread's id.</summary>
    private static long NewStamp()
    {
        long counter = ++_stampsMade & ((1L << CounterBits) - 1);
        return long.MinValue | ((long)Environment.CurrentManagedThreadId << CounterBits) | counter;
    }
}
