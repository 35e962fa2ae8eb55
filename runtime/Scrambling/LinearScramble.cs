using SpecializedQmc.Digits;

namespace SpecializedQmc.Scrambling;

/// <summary>Matoušek's scrambling in an odd prime base: z = L·y + e, with L random, lower triangular and invertible.</summary>
internal static class LinearScramble
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static DigitMatrix Draw(DigitExpansion expansion, RandomStream random)
    {
        var scramble = new DigitMatrix(expansion.Base, expansion.Digits);
        foreach (ref uint digit in scramble.Shift)
        {
            digit = (uint)random.Below(expansion.Base);
        }

        Span<uint> column = stackalloc uint[expansion.Digits];
        for (int c = 0; c < column.Length; c++)
        {
            column[c] = 1 + (uint)random.Below(expansion.Base - 1);
            for (int r = c + 1; r < column.Length; r++)
            {
                column[r] = (uint)random.Below(expansion.Base);
            }

            scramble.SetColumn(c, column);

            // The later columns are 0 in this row.
            column[c] = 0;
        }

        return scramble;
    }
}
