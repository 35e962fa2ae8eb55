using SpecializedQmc.Digits;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Quality;

/// <summary>
/// Owen's nested scramble of one coordinate of a finite set. It walks the tree of occupied cells, and gives the occupied parts of each
/// cell distinct random digits. That is all that a uniform permutation would show. docs/seeded-output.md defines the draws.
/// </summary>
internal sealed class SetScrambler(int radix, RandomStream random)
{
    /// <summary>All digits, in whatever order the last draws left them. A shuffle of any order is uniform.</summary>
    private readonly int[] _digits = [.. Enumerable.Range(0, radix)];
    private RandomStream _random = random;

    /// <summary>Replaces each of the <see cref="CellNumbers"/> by its image.</summary>
    public void Scramble(ulong[] cells)
    {
        ulong[] sorted = [.. cells];
        int[] points = [.. Enumerable.Range(0, cells.Length)];
        Array.Sort(sorted, points);
        ScrambleCell(sorted, width: CellNumbers.CountOf(radix), imageStart: 0);
        for (int i = 0; i < points.Length; i++)
        {
            cells[points[i]] = sorted[i];
        }
    }

    /// <param name="sorted">The numbers in one cell.</param>
    /// <param name="width">How many numbers the cell spans.</param>
    /// <param name="imageStart">The first number of the cell that it moves to.</param>
    private void ScrambleCell(Span<ulong> sorted, ulong width, ulong imageStart)
    {
        // With only one value left, all its further digits are uniform.
        if (sorted[0] == sorted[^1])
        {
            sorted.Fill(imageStart + Divisor.MultiplyHigh(_random.Next(), width));
            return;
        }

        ulong partWidth = width / (ulong)radix;
        List<(Range Members, int Image)> parts = [];
        for (int first = 0, end; first < sorted.Length; first = end)
        {
            end = EndOfPart(sorted, first, partWidth);
            parts.Add((first..end, DrawDigit(alreadyDrawn: parts.Count)));
        }

        foreach ((Range members, int image) in parts)
        {
            ScrambleCell(sorted[members], partWidth, imageStart + (ulong)image * partWidth);
        }
    }

    private static int EndOfPart(ReadOnlySpan<ulong> sorted, int first, ulong partWidth)
    {
        ulong nextPart = (sorted[first] / partWidth + 1) * partWidth;
        int end = first + 1;
        while (end < sorted.Length && sorted[end] < nextPart)
        {
            end++;
        }

        return end;
    }

    /// <summary>One step of a Fisher–Yates shuffle.</summary>
    private int DrawDigit(int alreadyDrawn)
    {
        int chosen = alreadyDrawn + _random.Below(radix - alreadyDrawn);
        (_digits[alreadyDrawn], _digits[chosen]) = (_digits[chosen], _digits[alreadyDrawn]);
        return _digits[alreadyDrawn];
    }
}
