namespace SpecializedQmc.Scrambling;

/// <summary>
/// ρ(y) = E[P[P[y − 1 + k1] + k2] + k3], with sums modulo b − 1 and the three keys drawn from the hash.
/// P is a uniform permutation drawn once per coordinate, so over seeds ρ takes all (b − 1)! values, far from
/// only the affine ones. In a prime base E lists the powers of a primitive root: k3 then multiplies by a
/// uniform unit, which makes the law of every pair of digits exact within each seed.
/// </summary>
internal readonly struct TwoRoundPermutation(int size) : IKeyedPermutation<TwoRoundPermutation>
{
    /// <summary>Tables this short are stored twice in a row, so that sums need no reduction.</summary>
    private const int LargestRepeated = ByteTable.MaxSize / 2;

    private static readonly byte[]?[] Units = new byte[ByteTable.MaxSize][];

    public static int TableBytes => 2 * ByteTable.MaxSize;

    public static TwoRoundPermutation Create(int size, Span<byte> tables, ref RandomStream random)
    {
        random.NextPermutation(tables[..size]);
        byte[] units = Units[size] ??= ListUnits(size + 1);
        units.CopyTo(tables[ByteTable.MaxSize..]);
        if (size <= LargestRepeated)
        {
            tables[..size].CopyTo(tables[size..]);
            units.CopyTo(tables[(ByteTable.MaxSize + size)..]);
        }

        return new(size);
    }

    [MethodImpl(AggressiveInlining)]
    public T NonZeroImage<T>(T digit, T hash, Unchecked<byte> tables)
        where T : struct, IWords<T>
    {
        (T n, T low) = (T.Of((uint)size), T.Of(0xFF));
        T outer = (hash >> 8) * n;
        T middle = (outer & T.Of(0xFFFFFF)) * n;
        T inner = (middle & T.Of(0xFFFFFF)) * n;
        T x = digit - T.Of(1) + (inner >> 24);

        // In narrow vectors a lookup costs by the length of its table, so reducing the sums is cheaper there.
        if (size <= LargestRepeated && typeof(T) != typeof(Words))
        {
            x = T.Lookup(tables, 2 * size, x) + (middle >> 24);
            x = T.Lookup(tables, 2 * size, x) + (outer >> 24);
            return T.Lookup(tables + ByteTable.MaxSize, 2 * size, x) & low;
        }

        x = (T.Lookup(tables, size, Lanes.Wrap(x, n)) & low) + (middle >> 24);
        x = (T.Lookup(tables, size, Lanes.Wrap(x, n)) & low) + (outer >> 24);
        return T.Lookup(tables + ByteTable.MaxSize, size, Lanes.Wrap(x, n)) & low;
    }

    private static byte[] ListUnits(int radix)
    {
        byte[] units = new byte[radix - 1];
        bool prime = Primes.IsPrime(radix);
        int root = 1;
        do
        {
            root++;
            for (int k = 0; k < units.Length; k++)
            {
                units[k] = (byte)(prime && k > 0 ? units[k - 1] * root % radix : k + 1);
            }
        }
        while (units.AsSpan(1).Contains((byte)1));

        return units;
    }
}
