namespace SpecializedQmc.Scrambling;

/// <summary>Fills the root table of a <see cref="NestedScramble"/>, by scrambling every entry of the root levels as one batch.</summary>
internal static class NestedRoot
{
    public static void Tabulate(NestedScramble scramble)
    {
        if (scramble.Radix.RootDigits == 0)
        {
            return;
        }

        if (Lanes.Use512)
        {
            Tabulate<Words512, Doubles512>(scramble);
        }
        else
        {
            Tabulate<Words, Doubles>(scramble);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Tabulate<TW, TD>(NestedScramble scramble)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        NestedBase nested = scramble.Radix;
        int entries = (int)nested.Power(nested.RootDigits);
        var rows = new Batch(Lanes.Align(stackalloc uint[Batch.Words]));
        var batch = new NestedBatch<TW, TD>(scramble, rows, entries);
        Unchecked<uint> results = rows.Results(0);
        batch.StartEmpty();
        for (int level = 0; level < nested.RootDigits; level++)
        {
            WriteEntryDigits(
                rows.ByteDigits(level).Slice(0, entries), nested.Base, repeats: (int)nested.Power(nested.RootDigits - 1 - level));
            batch.AddLevel(level, results, isFirst: level == 0);
        }

        Span<byte> root = scramble.Root;
        for (int entry = 0; entry < entries; entry++)
        {
            root[entry] = (byte)results[entry];
        }
    }

    /// <summary>
    /// One digit of the numbers 0, 1, 2, …: it counts up to b again and again, and stays for <paramref name="repeats"/> entries.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void WriteEntryDigits(Span<byte> digits, int radix, int repeats)
    {
        int period = radix * repeats;
        for (int digit = 0; digit < radix; digit++)
        {
            for (int k = 0; k < repeats; k++)
            {
                digits[digit * repeats + k] = (byte)digit;
            }
        }

        for (int done = period; done < digits.Length; done *= 2)
        {
            digits[..Math.Min(done, digits.Length - done)].CopyTo(digits[done..]);
        }
    }
}
