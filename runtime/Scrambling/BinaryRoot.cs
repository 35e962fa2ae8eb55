using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Scrambling;

/// <summary>The flips of the eight root levels in base 2. Node n, counted from 1 level by level, has bit n of four draws.</summary>
internal static class BinaryRoot
{
    /// <summary>The image of every eight leading digits. Each level doubles the table in place.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static byte[] Tabulate(RandomStream random)
    {
        Span<ulong> flips = stackalloc ulong[RootWords / 2];
        for (int i = 0; i < flips.Length; i++)
        {
            flips[i] = random.Peek(FirstRootDraw + i);
        }

        byte[] table = new byte[1 << RootLevels];
        for (int entries = 1; entries < table.Length; entries *= 2)
        {
            for (int entry = entries - 1; entry >= 0; entry--)
            {
                int node = entries + entry;
                int image = 2 * table[entry] + ((int)(flips[node >> 6] >> (node & 63)) & 1);
                table[2 * entry] = (byte)image;
                table[2 * entry + 1] = (byte)(image ^ 1);
            }
        }

        return table;
    }
}

/// <summary>The <see cref="BinaryRoot"/> of each vector lane, with no table: its bits as words of 32 nodes.</summary>
internal struct BinaryRoot<T>
    where T : struct, IWords<T>
{
    private T _levels0To4;
    private T _level5;

    // The deeper levels have a word for each value of the first digit, or of the first two.
    private T _level6After0;
    private T _level6After1;
    private T _level7After00;
    private T _level7After01;
    private T _level7After10;
    private T _level7After11;

    [MethodImpl(AggressiveInlining)]
    public static BinaryRoot<T> Of<TKeys>(TKeys keys)
        where TKeys : struct, IBinaryKeys<T>, allows ref struct => new()
        {
            _levels0To4 = keys.RootWord(0),
            _level5 = keys.RootWord(1),
            _level6After0 = keys.RootWord(2),
            _level6After1 = keys.RootWord(3),
            _level7After00 = keys.RootWord(4),
            _level7After01 = keys.RootWord(5),
            _level7After10 = keys.RootWord(6),
            _level7After11 = keys.RootWord(7),
        };

    /// <summary>The flips of the eight digits in each lane. That of level r is bit 7 − r.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T Flips(T digits)
    {
        // The node at a level is a 1 followed by the digits above it.
        T nodes = digits | T.Of(1 << RootLevels);
        T flips = Bit(_levels0To4, nodes >> 8) << 7;
        flips |= Bit(_levels0To4, nodes >> 7) << 6;
        flips |= Bit(_levels0To4, nodes >> 6) << 5;
        flips |= Bit(_levels0To4, nodes >> 5) << 4;
        flips |= Bit(_levels0To4, nodes >> 4) << 3;
        flips |= Bit(_level5, digits >> 3) << 2;

        T firstDigit = digits & T.Of(0b1000_0000);
        T secondDigit = digits & T.Of(0b0100_0000);
        T level6 = Choose(firstDigit, _level6After0, _level6After1);
        T level7After0 = Choose(secondDigit, _level7After00, _level7After01);
        T level7After1 = Choose(secondDigit, _level7After10, _level7After11);
        T level7 = Choose(firstDigit, level7After0, level7After1);
        T inWord = T.Of(31);
        flips |= Bit(level6, (digits >> 2) & inWord) << 1;
        return flips | Bit(level7, (digits >> 1) & inWord);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Bit(T word, T place) => T.ShiftRight(word, place) & T.Of(1);

    [MethodImpl(AggressiveInlining)]
    private static T Choose(T digit, T ifZero, T ifOne) => T.IfEqual(digit, default, ifZero, ifOne);
}
