using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

// Release 1.0 emitted a subclass that overrides these members, so they must exist. Its digit packing is still called.
// Its sweep and partition are not, since the runtime's own give the same counts sooner.
public partial class CbKernel
{
    /// <summary>Turns numbers of ⌊63 / bits⌋ digits into keys with each digit in a field of bits = ⌈log₂ b⌉, from the top.</summary>
    [CLSCompliant(false)]
    protected virtual void PackDigits(int radix, Span<ulong> values) => LoopsFor(radix).Pack(values);

    /// <summary>Counts the last axis at every level of the others.</summary>
    protected virtual void Sweep(CellSweep sweep) => sweep.VisitAllLevels();

    /// <summary>Appends each entry, whose low half is a point, to the bucket of that point's digit.</summary>
    [CLSCompliant(false)]
    protected virtual void Partition(
        int radix, int level, ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> entries, Span<ulong> buckets, Span<int> ends)
    {
        var layout = new DigitKey(radix);
        foreach (ulong entry in entries)
        {
            int digit = layout.Digit(keys[(int)entry], level);
            int place = ends[digit]++;
            buckets[place] = entry;
        }
    }
}
