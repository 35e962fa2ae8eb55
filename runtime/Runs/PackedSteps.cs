namespace SpecializedQmc.Runs;

/// <summary>
/// The steps of a run in a base up to 128, with four digits to a word, one in each byte. Leading zeros fill up the
/// first word, so that every word is worth b⁴ times the next.
/// </summary>
internal static class PackedSteps
{
    public const int DigitsPerWord = 4;

    private const uint EachByte = 0x01010101;

    public static int WordsFor(int digits) => (digits + DigitsPerWord - 1) / DigitsPerWord;

    /// <summary>The length of a row: one word for each offset, and room for a vector that starts at the last.</summary>
    public static int RowLength(int size) => size + Lanes.MaxWords;

    /// <summary>Writes digits as words.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Pack(Unchecked<uint> digits, int count, Unchecked<uint> words)
    {
        nint inFirstWord = (count - 1) % DigitsPerWord + 1;
        uint first = 0;
        for (nint r = 0; r < inFirstWord; r++)
        {
            first = (first >> 8) | (digits[r] << 24);
        }

        words[0] = first;
        for (nint r = inFirstWord, w = 1; r < count; r += DigitsPerWord, w++)
        {
            words[w] = digits[r] | (digits[r + 1] << 8) | (digits[r + 2] << 16) | (digits[r + 3] << 24);
        }
    }

    /// <summary>Four digit sums modulo b: a byte that reaches b sets its top bit once 128 − b is added.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Add(uint a, uint b, int radix)
    {
        uint sums = a + b;
        uint wrapped = ((sums + (uint)(128 - radix) * EachByte) >> 7) & EachByte;
        return sums - wrapped * (uint)radix;
    }

    /// <summary>One row for each word. The step of offset a·b^c + i is that of i plus (σ(a) − σ(0)) times column c.</summary>
    /// <param name="radix">The base.</param>
    /// <param name="columns">For each digit of the index, what it adds to the output digits.</param>
    /// <param name="firstColumn">The digit of the index that is the lowest of an offset.</param>
    /// <param name="size">The number of offsets.</param>
    /// <param name="map">The permutations σ.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static uint[] Tabulate(int radix, int[][] columns, int firstColumn, int size, DigitMap map)
    {
        int words = WordsFor(columns[0].Length);
        uint[] steps = new uint[words * RowLength(size)];
        Span<uint> column = stackalloc uint[words];
        Span<uint> multiples = stackalloc uint[radix];
        for (int c = firstColumn, known = 1; known < size; c++, known *= radix)
        {
            Pack(MemoryMarshal.Cast<int, uint>(columns[c].AsSpan()), columns[c].Length, column);
            int values = Math.Min(radix, size / known);
            for (int w = 0; w < words; w++)
            {
                multiples[0] = 0;
                for (int a = 1; a < (map.IsIdentity ? values : radix); a++)
                {
                    multiples[a] = Add(multiples[a - 1], column[w], radix);
                }

                Unchecked<uint> row = steps.Unchecked() + w * RowLength(size);
                for (int a = 1; a < values; a++)
                {
                    AddToAll(row, known, multiples[map.IsIdentity ? a : map.Step(c, a)], radix, row + a * known);
                }
            }
        }

        return steps;
    }

    /// <summary>Writes whole vectors. What they put past the end is a valid digit, and the next call overwrites it.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void AddToAll(Unchecked<uint> source, int count, uint step, int radix, Unchecked<uint> destination)
    {
        for (nint i = 0; i < count; i += Words.Count)
        {
            Words.AddSmallDigits(Words.Load(source, i), Words.Of(step), Words.OfBytes(radix)).Store(destination, i);
        }
    }
}
