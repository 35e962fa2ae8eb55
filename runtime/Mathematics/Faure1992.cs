namespace SpecializedQmc.Mathematics;

/// <summary>The permutations π_b of H. Faure, "Good permutations for extreme discrepancy" (1992).</summary>
internal static class Faure1992
{
    /// <summary>π_b(a) in O(log b) steps, for bases too large to tabulate.</summary>
    public static int Permute(int radix, int digit)
    {
        if (radix <= 2)
        {
            return digit;
        }

        int half = radix / 2;
        if (radix % 2 == 0)
        {
            return digit < half ? 2 * Permute(half, digit) : 2 * Permute(half, digit - half) + 1;
        }

        if (digit == half)
        {
            return half;
        }

        int value = Permute(radix - 1, digit > half ? digit - 1 : digit);
        return value >= half ? value + 1 : value;
    }

    /// <summary>All of π_b in O(b) steps.</summary>
    public static int[] Table(int radix)
    {
        int[] table = new int[radix];
        if (radix == 1)
        {
            return table;
        }

        int half = radix / 2;
        int odd = radix % 2;
        int[] inner = Table(half);
        table[half] = half;
        for (int a = 0; a < half; a++)
        {
            int even = 2 * inner[a];
            table[a] = even + (even >= half ? odd : 0);
            table[a + half + odd] = even + 1 + (even + 1 >= half ? odd : 0);
        }

        return table;
    }

    /// <summary>⌈b/2⌉. The paper's text has the floor; its captions and tables have the ceiling.</summary>
    public static int Offset(int radix) => (radix + 1) / 2;
}
