using SpecializedQmc.Digits;

namespace SpecializedQmc.Runs;

/// <summary>
/// The wanted part of a run: consecutive indices that are reached from one head by steps that depend on their offset alone.
/// </summary>
/// <param name="Head">The index at offset 0, whose digits are computed in full.</param>
/// <param name="Offset">The offset of the first index wanted.</param>
/// <param name="Length">The number of indices wanted.</param>
internal readonly record struct Run(long Head, int Offset, int Length);

/// <summary>How the indices in one base are cut into runs. Within a run only the lowest <see cref="Digits"/> digits change.</summary>
internal readonly struct RunShape
{
    /// <summary>Bases up to here have tables of steps, in which the sum of two digits fits in a byte.</summary>
    public const int MaxTabulatedBase = 128;

    /// <summary>A run should cover a typical call.</summary>
    private const int TypicalCall = 256;

    /// <summary>A head is a multiple of this.</summary>
    private readonly Divisor _alignment;

    /// <summary>A run never passes a multiple of this, where a higher digit changes.</summary>
    private readonly Divisor _period;

    private RunShape(DigitExpansion expansion, int digits, int alignedDigits, int size)
    {
        Digits = digits;
        Size = size;
        _alignment = expansion.Power(alignedDigits);
        _period = expansion.Power(digits);
    }

    public int Digits { get; }

    /// <summary>The number of offsets.</summary>
    public int Size { get; }

    /// <summary>For output digits that are linear in those of the index.</summary>
    public static RunShape Linear(DigitExpansion expansion)
    {
        if (expansion.Base > MaxTabulatedBase)
        {
            return Aligned(expansion, digits: 1);
        }

        // A head may have any value in its top moving digit. So the steps need only cover a call that starts just before the next head.
        // In base 3, heads are 243 apart and there are 729 offsets: 256 points need one head unless the sixth digit carries.
        int digits = Radix.DigitsWithin(expansion.Base, TypicalCall - 1) + 1;
        int spacing = (int)expansion.Power(digits - 1).Value;
        int reach = spacing - 1 + TypicalCall;
        int size = Math.Min((reach + spacing - 1) / spacing, expansion.Base) * spacing;
        return new(expansion, digits, digits - 1, size);
    }

    /// <summary>Runs whose heads are 0 in all moving digits, which is what permuted digits need.</summary>
    public static RunShape Aligned(DigitExpansion expansion, int digits) =>
        new(expansion, digits, digits, (int)expansion.Power(digits).Value);

    /// <summary>The run that holds an index, cut to at most <paramref name="wanted"/> indices from there.</summary>
    [MethodImpl(AggressiveInlining)]
    public Run From(long index, int wanted)
    {
        long head = (long)(_alignment.Quotient((ulong)index) * _alignment.Value);
        long nextCarry = (long)((_period.Quotient((ulong)index) + 1) * _period.Value);
        long end = Math.Min(head + Size, nextCarry);
        return new(head, (int)(index - head), Math.Min(wanted, (int)(end - index)));
    }
}
