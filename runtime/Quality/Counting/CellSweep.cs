using System.ComponentModel;
using SpecializedQmc.Execution;
using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Finds M_b(k) for all k of a projection in time linear in the points for each choice of all levels but the last.
/// Points are kept by cell and, within a cell, in the order of the last axis. A stable partition by one more digit
/// of another axis keeps both properties, and points alone in their cells are dropped. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CellSweep
{
    /// <summary>What a count costs, in steps, however few points are left.</summary>
    private const int Overhead = 64;

    /// <summary>With this many points in a cell on average, a branch at its start is rare enough to be cheap.</summary>
    private const int CrowdedCell = 12;

    private readonly CbKernel _kernel;
    private readonly WorkBudget _budget;

    /// <summary>For the entries made last, what <see cref="LevelCounter"/> takes.</summary>
    private readonly uint[] _shared;

    /// <summary>Slot 0 holds the whole set, and slot a + 1 the cells after refining axes up to a.</summary>
    private Slot[] _slots = [];
    private Axis[] _axes = [];
    private ulong[][] _keys = [];
    private int[] _levels = [];
    private IPairVisitor _visitor = null!;
    private ulong[] _buckets = [];
    private int[] _ends = [];

    internal CellSweep(CbKernel kernel, int count, WorkBudget budget)
    {
        _kernel = kernel;
        _budget = budget;
        _shared = new uint[count];
    }

    internal int Axes => _axes.Length;

    /// <summary>Puts an axis at its lowest level. False if no pair is left there.</summary>
    public bool Begin(int axis)
    {
        _slots[axis + 1] = _slots[axis] with { Own = _slots[axis + 1].Own };
        _levels[axis] = axis == 0 ? _slots[0].Level : 0;
        while (_levels[axis] < Math.Min(_axes[axis].Lowest, _axes[axis].Column.Depth))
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
        ref Slot slot = ref _slots[axis + 1];
        KeyColumn column = _axes[axis].Column;
        int level = _levels[axis];
        if (level >= Math.Min(_axes[axis].Highest, column.Depth) || slot.Level >= _visitor.MaxLevel)
        {
            return false;
        }

        int radix = column.Layout.Base;
        _budget.Spend(slot.Count + radix);
        if (_ends.Length < radix)
        {
            (_ends, _buckets) = (new int[radix], new ulong[_shared.Length + radix]);
        }

        int[] starts = column.BucketStarts(level);
        starts.CopyTo(_ends, 0);
        _kernel.Split(radix, level, _keys[axis], slot.Entries.AsSpan(0, slot.Count), _buckets, _ends);
        slot.Entries = slot.Own ??= new ulong[_shared.Length];
        bool crowded = slot.Count >= CrowdedCell * (slot.Cells *= radix);
        slot.Count = 0;
        for (int digit = 0; digit < radix; digit++)
        {
            if (_ends[digit] - starts[digit] > 1)
            {
                ReadOnlySpan<ulong> bucket = _buckets.AsSpan(starts[digit].._ends[digit]);
                slot.Count += crowded
                    ? CellLinks.Crowded(bucket, starts[digit], _keys[^1], slot.Entries.AsSpan(slot.Count), _shared.AsSpan(slot.Count))
                    : CellLinks.Sparse(bucket, starts[digit], _keys[^1], slot.Entries.AsSpan(slot.Count), _shared.AsSpan(slot.Count));
            }
        }

        _levels[axis]++;
        slot.Level++;
        return slot.Count > 0;
    }

    /// <summary>Reports the pairs at every level of the last axis, in the cells made last.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CountLastAxis()
    {
        ref Slot slot = ref _slots[Axes - 1];
        (KeyColumn column, int lowest, int highest) = _axes[^1];
        ref int level = ref _levels[Axes - 1];
        int first = Math.Min(lowest, column.Depth);
        int lane = LevelCounter.Width;
        double cells = slot.Cells;
        Span<long> pairs = stackalloc long[2 * Lanes.MaxWords];
        for (level = 0; level <= Math.Min(highest, column.Depth) && level <= _visitor.MaxLevel - slot.Level; level++, cells *= column.Layout.Base)
        {
            if (level < first)
            {
                continue;
            }

            if (lane == LevelCounter.Width)
            {
                _budget.Spend(Overhead + Axes);
                LevelCounter.Count(_shared.AsSpan(0, slot.Count), level, column.Layout.Bits, pairs);
                lane = 0;
            }

            if (pairs[lane] == 0)
            {
                return;
            }

            _visitor.Visit(_levels.AsSpan(0, Axes), cells, pairs[lane++]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    internal void Run(Axis[] axes, IPairVisitor visitor)
    {
        _axes = axes;
        _visitor = visitor;
        if (_slots.Length < axes.Length)
        {
            Array.Resize(ref _slots, axes.Length);
            _levels = new int[axes.Length];
        }

        _budget.Spend(_shared.Length);
        ulong[] whole = _slots[0].Own ??= new ulong[_shared.Length];
        int[] order = axes[^1].Column.Order;
        _keys = Array.ConvertAll(axes, axis => axis.Column.Keys);
        bool sliced = order.Length >= ManyPoints && axes.Length is 2 or 3 && axes[0] is { Lowest: <= 1, Highest: int.MaxValue };
        if (sliced)
        {
            order = RenumberByFirstAxis(order);
        }

        for (int i = 0; i < order.Length; i++)
        {
            whole[i] = (uint)order[i];
        }

        _slots[0] = new() { Entries = whole, Own = whole, Count = CellLinks.Crowded(whole, 0, _keys[^1], whole, _shared), Cells = 1 };
        if (sliced)
        {
            RunInSlices();
        }
        else
        {
            _kernel.Run(this);
        }
    }

    private struct Slot
    {
        /// <summary>An earlier slot's array until this axis is refined, and then <see cref="Own"/>.</summary>
        public ulong[] Entries;
        public ulong[]? Own;
        public int Count;

        /// <summary>The sum of the levels so far.</summary>
        public int Level;
        public double Cells;
    }
}
