namespace SpecializedQmc.Scrambling;

/// <summary>Small uniform numbers from the top 24 bits u of hashes: take(k) gives ⌊u·k / 2^24⌋, and leaves u·k mod 2^24.</summary>
internal interface IHashDraws<T>
{
    /// <summary>A number below <paramref name="range"/> ≤ 256 for each hash, in a byte.</summary>
    T Take(T range);
}

/// <summary>Draws from one vector of hashes, each into the low byte of its lane.</summary>
internal struct OneVectorDraws<T> : IHashDraws<T>
    where T : struct, IWords<T>
{
    private T _rest;

    [MethodImpl(AggressiveInlining)]
    public OneVectorDraws(T hashes) => _rest = hashes >> 8;

    [MethodImpl(AggressiveInlining)]
    public T Take(T range)
    {
        T product = _rest * range;
        _rest = product & T.Of(0xFFFFFF);
        return product >> 24;
    }
}

/// <summary>
/// Draws from four vectors of hashes into the bytes of one, so that the table lookups that follow are done once for all four.
/// </summary>
internal struct FourVectorDraws<T, TD> : IHashDraws<T>
    where T : struct, IWords<T, TD>
    where TD : struct, IDoubles<TD>
{
    private T _a;
    private T _b;
    private T _c;
    private T _d;

    [MethodImpl(AggressiveInlining)]
    public FourVectorDraws(Unchecked<uint> hashes, nint first)
    {
        _a = T.Load(hashes, first) >> 8;
        _b = T.Load(hashes, first + T.Count) >> 8;
        _c = T.Load(hashes, first + 2 * T.Count) >> 8;
        _d = T.Load(hashes, first + 3 * T.Count) >> 8;
    }

    [MethodImpl(AggressiveInlining)]
    public T Take(T range)
    {
        T a = _a * range;
        T b = _b * range;
        T c = _c * range;
        T d = _d * range;
        T fraction = T.Of(0xFFFFFF);
        _a = a & fraction;
        _b = b & fraction;
        _c = c & fraction;
        _d = d & fraction;
        return T.NarrowTop(a, b, c, d);
    }
}
