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

    static abstract T Load(Unchecked<uint> source, nint offset);

    static abstract T Min(T a, T b);

    /// <summary>Shifts each lane by its own count, which is below 32.</summary>
    static abstract T ShiftRight(T a, T counts);

    /// <summary>table[index], for an index below 16.</summary>
    static abstract T Lookup16(Unchecked<uint> table, T index);

    /// <summary>a = b ? <paramref name="equal"/> : <paramref name="otherwise"/> in each lane.</summary>
    static abstract T IfEqual(T a, T b, T equal, T otherwise);

    static abstract bool AllEqual(T a, T b);
}

/// <summary>A full vector of words: twice the lanes of <typeparamref name="TDoubles"/>.</summary>
internal interface IWords<T, TDoubles> : IWords<T>, IBytes<T>
    where T : struct, IWords<T, TDoubles>
    where TDoubles : struct, IDoubles<TDoubles>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, …</summary>
    static abstract T Indices { get; }

    /// <summary>One byte into each lane.</summary>
    static abstract T LoadWidened(Unchecked<byte> source, nint offset);

    /// <summary>⌊a·b / 2^32⌋, where all lanes of <paramref name="b"/> are equal.</summary>
    static abstract T MultiplyHigh(T a, T b);

    /// <summary>The product of the low halves of a and b plus that of their high halves. Every half is below 2^15.</summary>
    static abstract T MultiplyPairs(T a, T b);

    /// <summary>a &gt; b ? <paramref name="greater"/> : <paramref name="otherwise"/> in each lane, for a and b below 2^31.</summary>
    static abstract T IfGreater(T a, T b, T greater, T otherwise);

    /// <summary>In each lane, the sum of the lanes up to and including it.</summary>
    static abstract T RunningSums(T a);

    /// <summary>The last lane, in every lane.</summary>
    static abstract T Last(T a);

    /// <summary>The low 32 bits of each double's representation.</summary>
    static abstract T LowBits(TDoubles lower, TDoubles upper);

    /// <summary>The first half of the lanes, which must be below 2^31.</summary>
    TDoubles Lower();

    TDoubles Upper();

    void Store(Unchecked<uint> destination, nint offset);
}
