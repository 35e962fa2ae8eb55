namespace SpecializedQmc.Scrambling;

/// <summary>
/// A full Fisher–Yates shuffle, followed for one element: step k swaps k with a draw from 1..k, and the draws are
/// the mixed-radix digits of the top 24 bits of the hash. The outcomes of the first four steps are tabulated.
/// </summary>
internal readonly struct ShuffledPermutation(int size) : IKeyedPermutation<ShuffledPermutation>
{
    /// <summary>24 bits choose among 6! permutations with a bias under 1 in 20,000.</summary>
    public const int MaxBase = 7;

    private const int TabulatedSteps = 4;

    private readonly uint _outcomes = size switch { 2 => 2, 3 => 6, _ => 24 };

    public static int TableBytes => 128;

    public static ShuffledPermutation Create(int size, Span<byte> tables, ref RandomStream random)
    {
        var permutation = new ShuffledPermutation(size);
        int steps = Math.Min(size, TabulatedSteps);
        for (int outcome = 0; outcome < permutation._outcomes; outcome++)
        {
            for (int digit = 1; digit <= steps; digit++)
            {
                int image = digit;
                for (int k = 2, later = (int)permutation._outcomes; k <= steps; k++)
                {
                    later /= k;
                    int draw = outcome / later % k + 1;
                    image = image == k ? draw : image == draw ? k : image;
                }

                tables[TabulatedSteps * outcome + digit] = (byte)image;
            }
        }

        return permutation;
    }

    [MethodImpl(AggressiveInlining)]
    public T NonZeroImage<T>(T digit, T hash, Unchecked<byte> tables)
        where T : struct, IWords<T>
    {
        T draws = hash >> 8;
        T image = digit;
        uint k = 2;

        // In narrow vectors the lookup costs more than the steps that it saves.
        if (typeof(T) != typeof(Words))
        {
            draws *= T.Of(_outcomes);
            image = T.Lookup(tables, TableBytes, ((draws >> 24) << 2) + digit) & T.Of(0xFF);
            if (size <= TabulatedSteps)
            {
                return image;
            }

            image = T.IfEqual(T.Min(digit, T.Of(TabulatedSteps)), digit, image, digit);
            k = TabulatedSteps + 1;
        }

        for (; k <= size; k++)
        {
            draws = (draws & T.Of(0xFFFFFF)) * T.Of(k);
            T draw = (draws >> 24) + T.Of(1);
            image = T.IfEqual(image, T.Of(k), draw, T.IfEqual(image, draw, T.Of(k), image));
        }

        return image;
    }
}
