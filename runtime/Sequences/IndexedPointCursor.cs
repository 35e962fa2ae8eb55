namespace SpecializedQmc;

/// <summary>Points with their indices, for <c>foreach</c>. Get one from <see cref="PointCursor.WithIndex"/>.</summary>
public ref struct IndexedPointCursor
{
    private PointCursor _cursor;

    internal IndexedPointCursor(PointCursor cursor) => _cursor = cursor;

    /// <summary>The current point and its index.</summary>
    public readonly Entry Current => new(_cursor.Index, _cursor.Current);

    /// <inheritdoc cref="PointCursor.GetEnumerator"/>
    public readonly IndexedPointCursor GetEnumerator() => _cursor.WithIndex();

    /// <inheritdoc cref="PointCursor.MoveNext"/>
    public bool MoveNext() => _cursor.MoveNext();

    /// <inheritdoc cref="PointCursor.Dispose"/>
    public void Dispose() => _cursor.Dispose();

    /// <summary>An index and its point, to be taken apart as <c>var (index, point)</c>.</summary>
    public readonly ref struct Entry
    {
        private readonly long _index;
        private readonly ReadOnlySpan<double> _point;

        internal Entry(long index, ReadOnlySpan<double> point)
        {
            _index = index;
            _point = point;
        }

        /// <summary>Gives the index, and the point, which is valid until the cursor moves.</summary>
        public void Deconstruct(out long index, out ReadOnlySpan<double> point)
        {
            index = _index;
            point = _point;
        }
    }
}
