using SpecializedQmc.Digits;

namespace SpecializedQmc.Runs;

/// <summary>
/// Fills one coordinate over a run, in a base above 2. The output digits are linear in the input, so they are those
/// of the run's head plus a step that depends on the offset alone, modulo b.
/// </summary>
internal abstract class RunTable(int movingDigits)
{
    /// <summary>The number of leading output digits that change within a run.</summary>
    public int MovingDigits { get; } = movingDigits;

    /// <param name="expansion">The base.</param>
    /// <param name="columns">For each low digit of the index, what it adds to the output digits that move.</param>
    /// <param name="size">The offsets to tabulate. If the columns reach further, their steps are tabulated apart.</param>
    /// <param name="map">Permutes the digits of the index first.</param>
    public static RunTable Create(DigitExpansion expansion, int[][] columns, int size, DigitMap map) =>
        expansion.Base <= RunShape.MaxTabulatedBase
            ? new PackedRunTable(expansion, columns, size, map)
            : new WideRunTable(expansion, columns[0], map);

    /// <summary>The columns without the rows at their end that are 0 in all of them.</summary>
    public static int[][] Trim(int[][] columns)
    {
        int rows = columns.Max(column => column.AsSpan().LastIndexOfAnyExcept(0)) + 1;

        // Even columns of zeros keep one row, since a table needs a digit to move.
        rows = Math.Max(rows, 1);
        return Array.ConvertAll(columns, column => column[..rows]);
    }

    /// <param name="head">The moving digits of the run's head.</param>
    /// <param name="rest">What the head's other digits add to the numerator.</param>
    /// <param name="offset">The first offset to write.</param>
    /// <param name="values">Receives one value per offset.</param>
    public abstract void Fill(Unchecked<uint> head, long rest, int offset, Span<double> values);
}
