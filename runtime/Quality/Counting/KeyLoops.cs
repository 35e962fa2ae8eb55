using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Quality;

/// <summary>The loops of pair counting that are compiled for a base.</summary>
internal abstract class KeyLoops
{
    /// <summary>Turns the numbers of the deepest cells into keys.</summary>
    public abstract void Pack(Span<ulong> numbers);

    /// <inheritdoc cref="SmallBase.Partition"/>
    public abstract void Partition(int shift, Unchecked<ulong> keys, ReadOnlySpan<Entry> entries, Span<Entry> buckets, Span<int> ends);
}

/// <inheritdoc/>
internal sealed class KeyLoops<TKey>(TKey arithmetic) : KeyLoops
    where TKey : struct, IDigitKey
{
    [MethodImpl(AggressiveOptimization)]
    public override void Pack(Span<ulong> numbers)
    {
        // The fields of a local copy stay in registers.
        TKey key = arithmetic;
        foreach (ref ulong number in numbers)
        {
            number = key.Pack(number);
        }
    }

    public override void Partition(int shift, Unchecked<ulong> keys, ReadOnlySpan<Entry> entries, Span<Entry> buckets, Span<int> ends)
    {
        if (arithmetic.Base == 2)
        {
            SmallBase.PartitionBinary(shift, keys, entries, buckets, ends);
        }
        else
        {
            SmallBase.Partition(arithmetic, shift, keys, entries, buckets, ends);
        }
    }
}
