namespace SpecializedQmc.Quality;

/// <summary>
/// Numbers the points by their rank in one coordinate, and holds keys by those numbers. Consecutive projections mostly
/// start with the same coordinates, so it keeps what it made last.
/// </summary>
internal sealed class RankedKeys(int points)
{
    private readonly uint[] _ranks = new uint[points];
    private readonly ulong[]?[] _keys = new ulong[PairTotals.MostAxes][];

    /// <summary>For each axis, the column whose keys are held.</summary>
    private readonly KeyColumn?[] _held = new KeyColumn[PairTotals.MostAxes];
    private Entry[] _order = [];

    [MethodImpl(AggressiveOptimization)]
    public void RankBy(KeyColumn column)
    {
        Entry[] order = column.Sorted;
        if (order == _order)
        {
            return;
        }

        _order = order;
        Array.Clear(_held);
        for (int rank = 0; rank < order.Length; rank++)
        {
            _ranks[order[rank].Point] = (uint)rank;
        }
    }

    /// <summary>Fills and returns <paramref name="destination"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Entry[] Renumber(Entry[] entries, Entry[] destination)
    {
        for (int i = 0; i < entries.Length; i++)
        {
            destination[i] = new(_ranks[entries[i].Point], entries[i].Link);
        }

        return destination;
    }

    /// <summary>A column's keys by rank. They last until the next call for the same axis.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ulong[] Keys(int axis, KeyColumn column)
    {
        ulong[] ranked = _keys[axis] ??= new ulong[_ranks.Length];
        if (_held[axis] != column)
        {
            _held[axis] = column;
            for (int rank = 0; rank < ranked.Length; rank++)
            {
                ranked[rank] = column.Keys[_order[rank].Point];
            }
        }

        return ranked;
    }
}
