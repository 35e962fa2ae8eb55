namespace SpecializedQmc.Simd;

/// <summary>A vector of words, seen as bytes that each hold a digit. One operation then serves four times as many digits.</summary>
internal interface IBytes<T>
    where T : struct, IBytes<T>
{
    static abstract int ByteCount { get; }

    /// <summary>The low byte of <paramref name="value"/>, in every byte.</summary>
    static abstract T OfBytes(int value);

    /// <summary>The highest byte of each lane of four vectors, as the bytes of one and in their order.</summary>
    static abstract T NarrowTop(T a, T b, T c, T d);

    static abstract T AddBytes(T a, T b);

    /// <summary>(a + b) mod n, for a and b below n ≤ 128.</summary>
    static abstract T AddSmallDigits(T a, T b, T n);

    /// <summary>(a + b) mod n, for a and b below n ≤ 256, where 256 is passed as 0.</summary>
    static abstract T AddDigits(T a, T b, T n);

    /// <summary>a = b ? <paramref name="equal"/> : <paramref name="otherwise"/> in each byte.</summary>
    static abstract T IfBytesEqual(T a, T b, T equal, T otherwise);

    /// <summary>
    /// table[index] in each byte. The table has <paramref name="size"/> entries, and room for <see cref="Lanes.ByteValues"/>.
    /// An index past the size gives an arbitrary byte.
    /// </summary>
    static abstract T LookupBytes(Unchecked<byte> table, int size, T index);

    /// <summary>Each word's four bytes d0..d3, lowest first, read as the number d0·b³ + d1·b² + d2·b + d3, for b ≤ 128.</summary>
    /// <param name="digits">The digits.</param>
    /// <param name="pairWeights"><see cref="Lanes.PairWeights"/> in every word.</param>
    /// <param name="halfWeights"><see cref="Lanes.HalfWeights"/> in every word.</param>
    static abstract T PackDigits(T digits, T pairWeights, T halfWeights);

    void StoreBytes(Unchecked<byte> destination, nint offset);
}
