namespace SpecializedQmc.CompilerServices;

/// <summary>Room for the same points of several consecutive coordinates, one column for each.</summary>
/// <param name="memory">Starts with the first column.</param>
/// <param name="stride">The distance from one column to the next.</param>
/// <param name="first">The first coordinate. <see cref="Layouts"/> makes it a multiple of <see cref="Lanes.MaxDoubles"/>.</param>
/// <param name="end">The coordinate after the last.</param>
/// <param name="length">The number of points.</param>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct Columns(Unchecked<double> memory, nint stride, int first, int end, int length)
{
    private readonly Unchecked<double> _memory = memory;

    public int First { get; } = first;

    public int End { get; } = end;

    public int Length { get; } = length;

    public Span<double> this[int dimension]
    {
        [MethodImpl(AggressiveInlining)]
        get => Part(dimension, 0, Length);
    }

    /// <summary>Some of the columns, for a kernel whose coordinate 0 is coordinate <paramref name="newZero"/> here.</summary>
    [MethodImpl(AggressiveInlining)]
    public Columns Renumbered(int from, int to, int newZero) =>
        new(_memory + (from - First) * stride, stride, from - newZero, to - newZero, Length);

    [MethodImpl(AggressiveInlining)]
    public Span<double> Part(int dimension, int from, int count) => _memory.Slice((dimension - First) * stride + from, count);
}
