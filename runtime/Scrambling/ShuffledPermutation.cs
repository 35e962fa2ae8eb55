namespace SpecializedQmc.Scrambling;

/// <summary>
/// ρ in bases up to 7: a full Fisher–Yates shuffle of the non-zero digits, followed for one of them. Step k exchanges
/// k with a draw from 1 to k. The outcomes of the steps up to 4 are tabulated, and chosen by one draw.
/// </summary>
internal static class ShuffledPermutation
{
    /// <summary>24 bits choose among 6! permutations with a bias under 1 in 20,000.</summary>
    public const int MaxBase = 7;

    private const int TabulatedSteps = 4;

    /// <summary>Entry outcome·b + digit is what the tabulated steps make of the digit.</summary>
    public static byte[] Tabulate(int radix)
    {
        byte[] table = new byte[Lanes.ByteValues];
        for (int entry = 0; entry < Outcomes(radix) * radix; entry++)
        {
            (int outcome, int image) = Math.DivRem(entry, radix);
            int laterOutcomes = Outcomes(radix);
            for (int k = 2; k <= Math.Min(radix - 1, TabulatedSteps); k++)
            {
                laterOutcomes /= k;
                int draw = outcome / laterOutcomes % k + 1;
                image = image == k ? draw : image == draw ? k : image;
            }

            table[entry] = (byte)image;
        }

        return table;
    }

    /// <summary>The factorial of the number of tabulated steps.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Outcomes(int radix) => radix == 3 ? 2 : radix == 4 ? 6 : 24;
}

/// <summary>Applies a <see cref="ShuffledPermutation"/> to the bytes of vectors.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct ShuffledPermutation<T>(int radix, Unchecked<byte> table)
    where T : struct, IWords<T>, IBytes<T>
{
    private readonly Unchecked<byte> _table = table;
    private readonly int _entries = ShuffledPermutation.Outcomes(radix) * radix;
    private readonly T _outcomes = T.Of((uint)ShuffledPermutation.Outcomes(radix));
    private readonly T _radix = T.Of((uint)radix);

    [MethodImpl(AggressiveInlining)]
    public T Apply<TDraws>(T digits, TDraws draws)
        where TDraws : struct, IHashDraws<T>
    {
        // No byte of the product passes 255, so words can multiply four at a time.
        T images = T.LookupBytes(_table, _entries, draws.Take(_outcomes) * _radix + digits);
        if (radix > 5)
        {
            images = Exchange(images, step: 5, draws.Take(T.Of(5)));
        }

        if (radix > 6)
        {
            images = Exchange(images, step: 6, draws.Take(T.Of(6)));
        }

        return images;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Exchange(T images, int step, T draws)
    {
        T own = T.OfBytes(step);
        T other = T.AddBytes(draws, T.OfBytes(1));
        return T.IfBytesEqual(images, own, other, T.IfBytesEqual(images, other, own, images));
    }
}
