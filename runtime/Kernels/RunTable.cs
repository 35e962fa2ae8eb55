using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>
/// Fills one coordinate over a run of indices whose high digits are equal. The output digits are linear in the
/// input, so they are those of the run's head plus a step that depends on the offset alone, modulo b.
/// </summary>
internal abstract class RunTable
{
    /// <param name="expansion">The base.</param>
    /// <param name="columns">For each low digit of the index, what it adds to the leading unscrambled digits.</param>
    /// <param name="size">The offsets in a block; columns beyond those step from block to block. Base 2 and bases too large to pack have their own size.</param>
    /// <param name="map">Permutes the digits of the index first.</param>
    /// <param name="linear">The linear scramble to apply, if any.</param>
    public static RunTable Create(DigitExpansion expansion, int[][] columns, int size, DigitMap map, Scrambler? linear)
    {
        if (expansion.Base == 2)
        {
            ulong[] numerators = [.. columns.Select(column => column.Select((bit, r) => (ulong)bit << (Radix.BinaryDigits - 1 - r)).Aggregate((a, b) => a | b))];
            return new BinaryRunTable(numerators, (LinearBinaryScramble?)linear);
        }

        var scramble = (LinearScramble?)linear;
        int active = scramble is null ? columns.Max(column => Array.FindLastIndex(column, entry => entry != 0)) + 1 : expansion.Digits;
        int[][] steps = [.. columns.Select(column => scramble?.Multiply(column) ?? column[..active])];
        return expansion.Base <= PackedRunTable.MaxBase
            ? new PackedRunTable(expansion, steps, size, map, scramble)
            : new WideRunTable(expansion, steps, new HaltonDigits(expansion, map), scramble);
    }

    /// <summary>Writes the numerators of the run times <paramref name="scale"/>.</summary>
    /// <param name="head">The numerator at offset 0, before any linear scramble.</param>
    /// <param name="offset">The first offset to write.</param>
    /// <param name="values">Receives one value per offset.</param>
    /// <param name="scale">1/b^m, or 1 to get numerators.</param>
    public abstract void Fill(long head, int offset, Span<double> values, double scale);

    /// <summary>Writes the leading output digits of the head, and returns what the others add up to.</summary>
    [MethodImpl(AggressiveInlining)]
    protected static long HeadDigits(DigitExpansion expansion, LinearScramble? scramble, long head, int count, Span<uint> digits)
    {
        if (scramble is null)
        {
            return (long)expansion.Split((ulong)head, count, digits);
        }

        scramble.Transform((ulong)head, digits);
        return 0;
    }
}
