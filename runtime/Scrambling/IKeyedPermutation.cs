namespace SpecializedQmc.Scrambling;

/// <summary>A family of permutations of the non-zero digits 1..n, one for each 32-bit hash.</summary>
internal interface IKeyedPermutation<TSelf>
    where TSelf : struct, IKeyedPermutation<TSelf>
{
    /// <summary>How many of the scramble's table bytes, from the first, belong to the permutation.</summary>
    static abstract int TableBytes { get; }

    static abstract TSelf Create(int size, Span<byte> tables, ref RandomStream random);

    /// <summary>The image of a digit. For 0 the result is meaningless, but no table is overrun.</summary>
    T NonZeroImage<T>(T digit, T hash, Unchecked<byte> tables)
        where T : struct, IWords<T>;
}
