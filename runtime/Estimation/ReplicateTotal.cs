namespace SpecializedQmc.Estimation;

/// <summary>What one range of a replicate adds.</summary>
/// <param name="FirstSizeIndex">The number of the first sample size that lies in the range.</param>
/// <param name="AtSizes">The sums from the start of the range to each sample size in it.</param>
/// <param name="WholeSegments">The sums over the range's whole segments.</param>
internal sealed record RangeSums(int FirstSizeIndex, List<PackedSums> AtSizes, PackedSums WholeSegments);

/// <summary>Adds up the ranges of one replicate in their order, although threads finish them in any.</summary>
internal sealed class ReplicateTotal(PackedSums earlier, int outputs)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<long, RangeSums> _waiting = [];
    private long _added;

    /// <summary>The sums over the whole segments of the ranges added so far.</summary>
    public PackedSums Sums { get; private set; } = earlier;

    /// <summary>Takes a range, and returns how many have been added up.</summary>
    /// <param name="range">Its number.</param>
    /// <param name="sums">What it adds.</param>
    /// <param name="onSize">Gets the number of each sample size that is now complete, and the sums from index 0 to it.</param>
    public long Add(long range, RangeSums sums, Action<int, PackedSums> onSize)
    {
        lock (_gate)
        {
            _waiting.Add(range, sums);
            while (_waiting.Remove(_added, out RangeSums? next))
            {
                for (int i = 0; i < next.AtSizes.Count; i++)
                {
                    onSize(next.FirstSizeIndex + i, Sums.Plus(next.AtSizes[i], outputs));
                }

                Sums = Sums.Plus(next.WholeSegments, outputs);
                _added++;
            }

            return _added;
        }
    }
}
