using System.ComponentModel;
using SpecializedQmc.Digits;

namespace SpecializedQmc.CompilerServices;

/// <summary>The parts of pair counting that depend on the bases and the projection size. Generated code overrides them, and is the only intended user.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class CbKernel
{
    /// <summary>Serves any bases and projection.</summary>
    internal static readonly CbKernel Generic = new([], 0, 0);

    /// <summary>Takes a configuration that has been checked.</summary>
    protected internal CbKernel(int[] bases, int projectionSize, int window) => Configuration = new(bases.Length, null, projectionSize, window, bases);

    internal CbConfiguration Configuration { get; }

    internal void Pack(int radix, Span<ulong> values) => PackDigits(radix, values);

    internal void Split(int radix, int level, ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> entries, Span<ulong> buckets, Span<int> ends) =>
        Partition(radix, level, keys, entries, buckets, ends);

    internal void Run(CellSweep sweep)
    {
        if (sweep.Axes == Configuration.ProjectionSize)
        {
            Sweep(sweep);
        }
        else
        {
            SweepAnySize(sweep);
        }
    }

    /// <summary>Counts the last axis at every level of the others.</summary>
    protected virtual void Sweep(CellSweep sweep) => SweepAnySize(sweep);

    /// <summary>Turns numbers of ⌊63 / bits⌋ digits into keys with each digit in a field of bits = ⌈log₂ b⌉, from the top.</summary>
    [MethodImpl(AggressiveOptimization)]
    [CLSCompliant(false)]
    protected virtual void PackDigits(int radix, Span<ulong> values)
    {
        var layout = new DigitKey(radix);
        ulong gap = (1UL << layout.Bits) - (ulong)radix;
        int digits = gap == 0 ? 1 : layout.Digits;
        int shift = layout.Shift(layout.Digits - 1);
        Divisor[] powers = [.. Enumerable.Range(1, digits - 1).Select(r => new Divisor(Radix.Power(radix, r)))];
        foreach (ref ulong value in values)
        {
            // Reading each quotient as if the base were 2^bits adds the gap times the quotient, one field up.
            ulong key = value;
            ulong step = gap;
            foreach (ref readonly Divisor power in powers.AsSpan())
            {
                key += power.Quotient(value) * step;
                step <<= layout.Bits;
            }

            value = key << shift;
        }
    }

    /// <summary>Appends each entry, whose low half is a point, to the bucket of that point's digit. Each bucket has a spare place.</summary>
    [MethodImpl(AggressiveOptimization)]
    [CLSCompliant(false)]
    protected virtual void Partition(int radix, int level, ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> entries, Span<ulong> buckets, Span<int> ends)
    {
        var layout = new DigitKey(radix);
        (int shift, nuint mask) = (layout.Shift(level), (1u << layout.Bits) - 1);
        Unchecked<ulong> key = keys;
        Unchecked<ulong> bucket = buckets;
        if (radix == 2)
        {
            (nuint zeros, nuint ones) = ((nuint)ends[0], (nuint)ends[1]);
            foreach (ulong entry in entries)
            {
                nuint digit = (nuint)(key[(uint)entry] >> shift) & 1;
                bucket[zeros] = bucket[ones] = entry;
                (zeros, ones) = (zeros + (digit ^ 1), ones + digit);
            }

            (ends[0], ends[1]) = ((int)zeros, (int)ones);
            return;
        }

        foreach (ulong entry in entries)
        {
            bucket[(uint)ends.Unchecked()[(nuint)(key[(uint)entry] >> shift) & mask]++] = entry;
        }
    }

    /// <summary>An odometer, since there can be too many axes for recursion.</summary>
    private static void SweepAnySize(CellSweep sweep)
    {
        int last = sweep.Axes - 1;
        for (int axis = 0; ; axis++)
        {
            while (axis < last && sweep.Begin(axis))
            {
                axis++;
            }

            if (axis == last)
            {
                sweep.CountLastAxis();
            }

            do
            {
                if (--axis < 0)
                {
                    return;
                }
            }
            while (!sweep.Refine(axis));
        }
    }
}
