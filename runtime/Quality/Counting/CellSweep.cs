using System.ComponentModel;
using SpecializedQmc.Execution;
using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Finds M_b(k) for all k of a projection, in time linear in the points for each choice of all levels but the last.
/// A cell holds the points that share the chosen digits. Points are listed by cell and, within a cell, in the order of
/// the last axis, so one pass counts the pairs at all levels of that axis. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CellSweep
{
    /// <summary>What a count costs, in steps, however few points are left.</summary>
    private const int StepsOfACount = 64;

    /// <summary>With this many points in a cell on average, hardly any is alone in its own.</summary>
    private const int CrowdedCell = 12;

    private readonly int _points;
    private readonly WorkBudget _budget;
    private readonly CellSplitter _splitter;

    /// <summary>List a holds the cells of the axes before a, so list 0 is where the sweep starts.</summary>
    private CellList[] _lists = [];

    /// <summary>The memory that each list is written to when it is split, allocated on first use.</summary>
    private Entry[]?[] _storage = [];
    private Axis[] _axes = [];

    /// <summary>For each axis, the keys by the numbers that the points have in the lists.</summary>
    private ulong[][] _keys = [];
    private int[] _levels = [];
    private IPairVisitor _visitor = null!;

    internal CellSweep(int points, WorkBudget budget)
    {
        _points = points;
        _budget = budget;
        _splitter = new(points);
    }

    private int LastAxis => _axes.Length - 1;

    /// <summary>Puts an axis at its lowest level. False if no pair is left there.</summary>
    public bool Begin(int axis)
    {
        _lists[axis + 1] = _lists[axis];
        _levels[axis] = axis == 0 ? _lists[0].TotalLevel : 0;
        while (_levels[axis] < _axes[axis].FirstLevel)
        {
            if (!Refine(axis))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes an axis one level deeper. False if no pair is left, or a bound is reached.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Refine(int axis)
    {
        ref CellList list = ref _lists[axis + 1];
        int level = _levels[axis];
        if (level >= _axes[axis].LastLevel || list.TotalLevel >= _visitor.MaxLevel)
        {
            return false;
        }

        KeyColumn column = _axes[axis].Column;
        int radix = column.Layout.Base;
        _budget.Spend(list.Count + radix);
        list.Cells *= radix;
        bool staysCrowded = list.Count >= CrowdedCell * list.Cells * list.Share;
        Entry[] storage = Storage(axis + 1);
        list.Count = _splitter.Split(list.Entries, column, level, _keys[axis], _keys[LastAxis], staysCrowded, storage);
        list.Memory = storage;
        list.Start = 0;
        list.TotalLevel++;
        _levels[axis]++;
        return list.Count > 0;
    }

    /// <summary>Reports the pairs at every level of the last axis, in the cells made last.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CountLastAxis()
    {
        ref CellList list = ref _lists[LastAxis];
        Axis axis = _axes[LastAxis];
        DigitKey layout = axis.Column.Layout;
        double cells = list.Cells;
        for (int level = 0; level < axis.FirstLevel; level++)
        {
            cells *= layout.Base;
        }

        Span<long> buffer = stackalloc long[LevelCounter.MostLevels];
        scoped ReadOnlySpan<long> pairs = [];
        for (int level = axis.FirstLevel; DeepestLevel(list) is int deepest && level <= deepest; level++)
        {
            if (pairs.IsEmpty)
            {
                _budget.Spend(StepsOfACount + _axes.Length);
                pairs = LevelCounter.Count(list.Entries, level, deepest, layout.Bits, buffer);
            }

            if (pairs[0] == 0)
            {
                list.DeepestWithPairs = level - 1;
                return;
            }

            _levels[LastAxis] = level;
            _visitor.Visit(_levels.AsSpan(0, _axes.Length), cells, pairs[0]);
            pairs = pairs[1..];
            cells *= layout.Base;
        }
    }

    /// <summary>Gives the visitor M_b(k) for the vectors k that the axes allow.</summary>
    internal void Visit(Axis[] axes, IPairVisitor visitor)
    {
        _axes = axes;
        _visitor = visitor;
        if (_lists.Length < axes.Length)
        {
            _lists = new CellList[axes.Length];
            _levels = new int[axes.Length];
            _keys = new ulong[axes.Length][];
            Array.Resize(ref _storage, axes.Length);
        }

        _budget.Spend(_points);
        for (int axis = 0; axis < axes.Length; axis++)
        {
            _keys[axis] = axes[axis].Column.Keys;
        }

        _lists[0] = new(axes[LastAxis].Column.Sorted);
        if (IsLargeSet)
        {
            VisitLargeSet();
        }
        else
        {
            VisitAllLevels();
        }
    }

    /// <summary>One nested loop for each axis, as an odometer, since there can be too many axes for recursion.</summary>
    internal void VisitAllLevels()
    {
        int axis = 0;
        while (true)
        {
            while (axis < LastAxis && Begin(axis))
            {
                axis++;
            }

            if (axis == LastAxis)
            {
                CountLastAxis();
            }

            // Carry: the latest axis that can go deeper does so, and those after it begin again.
            while (axis > 0 && !Refine(axis - 1))
            {
                axis--;
            }

            if (axis == 0)
            {
                return;
            }
        }
    }

    /// <summary>The deepest level of the last axis that is worth counting. The visitor may lower it at any time.</summary>
    [MethodImpl(AggressiveInlining)]
    private int DeepestLevel(in CellList list) =>
        Math.Min(Math.Min(_axes[LastAxis].LastLevel, list.DeepestWithPairs), _visitor.MaxLevel - list.TotalLevel);

    [MethodImpl(AggressiveInlining)]
    private Entry[] Storage(int list) => _storage[list] ??= new Entry[_points];

    /// <summary>Points listed by cell. It starts as the whole set in one cell.</summary>
    private struct CellList(Entry[] sorted)
    {
        /// <summary>An earlier list's memory, or a column's, until this list is split.</summary>
        public Entry[] Memory = sorted;
        public int Start;
        public int Count = sorted.Length;

        /// <summary>The sum of the levels so far.</summary>
        public int TotalLevel;

        /// <summary>Π b_j^(k_j) over the axes so far, which includes empty cells.</summary>
        public double Cells = 1;

        /// <summary>About what share of those cells the list is for.</summary>
        public double Share = 1;

        /// <summary>A level of the last axis past which there is no pair. Splitting cells cannot make new ones.</summary>
        public int DeepestWithPairs = int.MaxValue;

        public readonly ReadOnlySpan<Entry> Entries
        {
            [MethodImpl(AggressiveInlining)]
            get => new(Memory, Start, Count);
        }
    }
}
