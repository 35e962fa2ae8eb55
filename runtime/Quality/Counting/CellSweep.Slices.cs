using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

// Large sets: below the first few levels, cells are swept a cache-sized slice at a time and their counts added up.
public sealed partial class CellSweep
{
    /// <summary>From this many points on, a projection no longer fits in a second-level cache.</summary>
    private const int ManyPoints = 1 << 15;
    private const int SliceLength = 1 << 13;

    /// <summary>Numbers the points in the order of the first axis, so that each cell's keys lie together in memory.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int[] RenumberByFirstAxis(int[] order)
    {
        int[] byFirst = _axes[0].Column.Order;
        int[] ranks = GC.AllocateUninitializedArray<int>(byFirst.Length);
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            ranks[byFirst[rank]] = rank;
        }

        _keys = Array.ConvertAll(_keys, keys => Gather(keys, byFirst));
        return Gather(ranks, order);
    }

    [MethodImpl(AggressiveOptimization)]
    private static T[] Gather<T>(T[] values, int[] places)
    {
        T[] gathered = GC.AllocateUninitializedArray<T>(places.Length);
        for (int i = 0; i < places.Length; i++)
        {
            gathered[i] = values[places[i]];
        }

        return gathered;
    }

    private void RunInSlices()
    {
        (Axis[] axes, IPairVisitor visitor) = (_axes, _visitor);
        int cut = Math.Max(axes[0].Lowest, Radix.DigitsWithin(axes[0].Column.Layout.Base, _shared.Length / SliceLength));
        _axes = [axes[0] with { Highest = cut }, .. axes[1..]];
        _kernel.Run(this);
        _axes = axes;
        if (_levels[0] < cut || _slots[1].Count == 0 || !Refine(0))
        {
            return;
        }

        // Levels are below 256, so their bytes in order make a key that sorts as the vectors do.
        SortedDictionary<int, (int[] K, double Cells, long Pairs)> totals = [];
        _visitor = new PairVisitor(() => visitor.MaxLevel, (k, cells, pairs) =>
        {
            int key = k[0] << 16 | k[1] << 8 | k[^1];
            totals[key] = totals.TryGetValue(key, out (int[] K, double Cells, long Pairs) total) ? total with { Pairs = total.Pairs + pairs } : (k.ToArray(), cells, pairs);
        });

        Slot whole = _slots[1];
        _slots[1].Own = null;
        for (int from = 0, to; from < whole.Count; from = to)
        {
            to = Math.Min(from + SliceLength, whole.Count);
            while (to < whole.Count && whole.Entries[to] >> 32 == whole.Entries[to - 1] >> 32)
            {
                to++;
            }

            ulong[] slice = _slots[0].Own!;
            _slots[0] = whole with { Entries = slice, Own = slice, Count = CellLinks.Crowded(whole.Entries.AsSpan(from..to), 0, _keys[^1], slice, _shared) };
            _kernel.Run(this);
        }

        foreach ((int[] k, double cells, long pairs) in totals.Values.Where(total => total.K.Sum() <= visitor.MaxLevel))
        {
            visitor.Visit(k, cells, pairs);
        }
    }
}
