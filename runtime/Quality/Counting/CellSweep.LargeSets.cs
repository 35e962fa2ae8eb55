using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

// A large set does not fit in the cache, but after a few levels of the first axis each of its cells does. From there on
// the sweep takes a few cells at a time through all the deeper levels, and adds up their counts.
public sealed partial class CellSweep
{
    /// <summary>From this many points on, a projection no longer fits in a second-level cache.</summary>
    private const int ManyPoints = 1 << 15;

    private const int PointsAtATime = 1 << 13;

    private RankedKeys? _ranked;

    /// <summary>With more axes, or few levels of the first, there are too many totals or too little work for it to pay.</summary>
    private bool IsLargeSet =>
        _points >= ManyPoints && _axes.Length is >= 2 and <= PairTotals.MostAxes && _axes[0] is { Lowest: <= 1, Highest: int.MaxValue };

    private void VisitLargeSet()
    {
        NumberByFirstAxis();

        Axis[] axes = _axes;
        int levelsUntilCellsFit = Radix.DigitsWithin(axes[0].Column.Layout.Base, _points / PointsAtATime);
        int lastWholeLevel = Math.Max(axes[0].Lowest, levelsUntilCellsFit);
        _axes = [axes[0] with { Highest = lastWholeLevel }, .. axes[1..]];
        VisitAllLevels();
        _axes = axes;

        bool hasPairsLeft = _levels[0] == lastWholeLevel && _lists[1].Count > 0;
        if (hasPairsLeft && Refine(0))
        {
            VisitFewCellsAtATime();
        }
    }

    /// <summary>Numbers the points in the order of the first axis, so that each cell's keys lie together in memory.</summary>
    private void NumberByFirstAxis()
    {
        _ranked ??= new(_points);
        _ranked.RankBy(_axes[0].Column);
        _lists[0] = new(_ranked.Renumber(_axes[LastAxis].Column.Sorted, Storage(0)));

        bool readsLastKeys = false;
        for (int axis = 0; axis < LastAxis; axis++)
        {
            _keys[axis] = _ranked.Keys(axis, _axes[axis].Column);
            readsLastKeys |= !SmallBase.Suits(_axes[axis].Column.Layout.Base);
        }

        _keys[LastAxis] = readsLastKeys ? _ranked.Keys(LastAxis, _axes[LastAxis].Column) : [];
    }

    private void VisitFewCellsAtATime()
    {
        // List 1 becomes the start of every sweep below, so it must not be overwritten when they split their own list 1.
        CellList whole = _lists[1];
        (_storage[0], _storage[1]) = (_storage[1], _storage[0]);

        var totals = new PairTotals(_visitor);
        _visitor = totals;
        int start = 0;
        while (start < whole.Count)
        {
            int end = Math.Min(start + PointsAtATime, whole.Count);
            while (end < whole.Count && whole.Memory[end].Link != 0)
            {
                end++;
            }

            int count = end - start;
            _lists[0] = whole with { Start = start, Count = count, Share = (double)count / whole.Count };
            VisitAllLevels();
            start = end;
        }

        totals.Report();
    }
}
