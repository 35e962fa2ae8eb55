namespace SpecializedQmc.Scrambling;

/// <summary>
/// ρ in bases 8 to 256: ρ(y) = E[P[P[y − 1 + k1] + k2] + k3], with sums modulo b − 1 and the three keys drawn from the hash.
/// P is a uniform permutation drawn once per coordinate, so over seeds ρ takes all (b − 1)! values, far from
/// only the affine ones. In a prime base E lists the powers of a primitive root: k3 then multiplies by a
/// uniform unit, which makes the law of every pair of digits exact within each seed.
/// </summary>
internal static class TwoRoundPermutation
{
    public const int MaxBase = Lanes.ByteValues;

    /// <summary>E: the non-zero digits, as the powers of the smallest primitive root if the base is prime.</summary>
    public static byte[] Tabulate(int radix)
    {
        byte[] table = new byte[Lanes.ByteValues];
        Span<byte> units = table.AsSpan(0, radix - 1);
        bool isPrime = Primes.IsPrime(radix);
        units[0] = 1;
        for (int root = 2; ; root++)
        {
            for (int k = 1; k < units.Length; k++)
            {
                units[k] = (byte)(isPrime ? units[k - 1] * root % radix : k + 1);
            }

            // The powers of any other root come back to 1 early.
            if (!units[1..].Contains((byte)1))
            {
                return table;
            }
        }
    }
}

/// <summary>Applies a <see cref="TwoRoundPermutation"/> to the bytes of vectors.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct TwoRoundPermutation<T>(int radix, Unchecked<byte> shuffle, Unchecked<byte> units)
    where T : struct, IWords<T>, IBytes<T>
{
    private readonly Unchecked<byte> _shuffle = shuffle;
    private readonly Unchecked<byte> _units = units;
    private readonly int _size = radix - 1;
    private readonly T _sizeInWords = T.Of((uint)radix - 1);
    private readonly T _sizeInBytes = T.OfBytes(radix - 1);

    [MethodImpl(AggressiveInlining)]
    public T Apply<TDraws>(T digits, TDraws draws)
        where TDraws : struct, IHashDraws<T>
    {
        T k3 = draws.Take(_sizeInWords);
        T k2 = draws.Take(_sizeInWords);
        T k1 = draws.Take(_sizeInWords);
        T x = T.AddBytes(digits, T.OfBytes(-1));
        x = T.LookupBytes(_shuffle, _size, Add(x, k1));
        x = T.LookupBytes(_shuffle, _size, Add(x, k2));
        x = T.LookupBytes(_units, _size, Add(x, k3));
        return T.IfBytesEqual(digits, default, default, x);
    }

    [MethodImpl(AggressiveInlining)]
    private T Add(T x, T key) => _size <= Lanes.ByteValues / 2 ? T.AddSmallDigits(x, key, _sizeInBytes) : T.AddDigits(x, key, _sizeInBytes);
}
