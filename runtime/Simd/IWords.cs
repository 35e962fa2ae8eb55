namespace SpecializedQmc.Simd;

/// <summary>Lanes of unsigned 32-bit integers with wrapping arithmetic. <see cref="Word"/> is a single lane.</summary>
internal interface IWords<T>
    where T : struct, IWords<T>
{
    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator >>(T a, int count);

    static abstract T operator <<(T a, int count);

    static abstract T Of(uint value);

    static abstract T Min(T a, T b);

    /// <summary>⌊a·b / 2^32⌋, where all lanes of <paramref name="b"/> are equal.</summary>
    static abstract T MultiplyHigh(T a, T b);

    /// <summary>a = b ? <paramref name="equal"/> : <paramref name="otherwise"/> in each lane.</summary>
    static abstract T IfEqual(T a, T b, T equal, T otherwise);

    static abstract bool AllEqual(T a, T b);

    /// <summary>
    /// table[low byte of index] in the low byte of each lane; the other bytes are arbitrary. The table has
    /// <paramref name="size"/> ≤ 256 entries and comes from <see cref="ByteTable"/>.
    /// </summary>
    static abstract T Lookup(Unchecked<byte> table, int size, T index);

    /// <summary>table[index mod 32].</summary>
    static abstract T Lookup32(Unchecked<uint> table, T index);
}

/// <summary>A full vector of words: twice the lanes of <typeparamref name="TDoubles"/>.</summary>
internal interface IWords<T, TDoubles> : IWords<T>
    where T : struct, IWords<T, TDoubles>
    where TDoubles : struct, IDoubles<TDoubles>
{
    /// <summary>0, 1, 2, …</summary>
    static abstract T Indices { get; }

    static abstract T Load(Unchecked<uint> source, nint offset);

    /// <summary>a &gt; b ? <paramref name="greater"/> : <paramref name="otherwise"/> in each lane, for a and b below 2^31.</summary>
    static abstract T IfGreater(T a, T b, T greater, T otherwise);

    /// <summary>The low 32 bits of each double's representation.</summary>
    static abstract T LowBits(TDoubles lower, TDoubles upper);

    /// <summary>Adds bytes that hold digits, modulo a base of at most 128 given in every byte of <paramref name="radix"/>.</summary>
    static abstract T AddDigits(T a, T b, T radix);

    /// <summary>Each word's four bytes d0..d3, lowest first, read as the number d0·b³ + d1·b² + d2·b + d3.</summary>
    static abstract T PackDigits(T digits, uint radix);

    /// <summary>The first half of the lanes, which must be below 2^31.</summary>
    TDoubles Lower();

    TDoubles Upper();

    void Store(Unchecked<uint> destination, nint offset);
}
