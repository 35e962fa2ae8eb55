using System.ComponentModel;
using System.Numerics;
using SpecializedQmc.Execution;
using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Finds M_b(k) for all k of a projection in time linear in the points for each choice of all levels but the last.
/// Points are kept by cell and, within a cell, in the order of the last axis. A stable partition by one more digit
/// of another axis keeps both properties, and points alone in their cells are dropped. For generated code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CellSweep
{
    /// <summary>What a count costs, in steps, however few points are left.</summary>
    private const int Overhead = 64;

    private readonly CbKernel _kernel;
    private readonly WorkBudget _budget;

    /// <summary>For the entries made last, what <see cref="LevelCounter"/> takes.</summary>
    private readonly uint[] _shared;

    /// <summary>Slot 0 holds the whole set, and slot a + 1 the cells after refining axes up to a.</summary>
    private Slot[] _slots = [];
    private Axis[] _axes = [];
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
        _levels[axis] = 0;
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
        _kernel.Split(radix, level, column.Keys, slot.Entries.AsSpan(0, slot.Count), _buckets, _ends);
        slot.Entries = slot.Own ??= new ulong[_shared.Length];
        slot.Count = 0;
        for (int digit = 0; digit < radix; digit++)
        {
            if (_ends[digit] - starts[digit] > 1)
            {
                slot.Count = Link(_buckets.AsSpan(starts[digit].._ends[digit]), starts[digit], slot.Entries, slot.Count);
            }
        }

        _levels[axis]++;
        slot.Level++;
        slot.Cells *= radix;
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
        for (int i = 0; i < order.Length; i++)
        {
            whole[i] = (uint)order[i];
        }

        _slots[0] = new() { Entries = whole, Own = whole, Count = Link(whole, 0, whole, 0), Cells = 1 };
        _kernel.Run(this);
    }

    /// <summary>
    /// Appends a bucket without its lone points, renumbers its cells, and notes what neighbours share.
    /// An entry is its cell's number above its point's. Returns the new count.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int Link(ReadOnlySpan<ulong> bucket, int firstCell, ulong[] entries, int count)
    {
        ref ulong keys = ref Lanes.First(_axes[^1].Column.Keys);
        ref ulong output = ref Lanes.First(entries);
        ref uint shared = ref Lanes.First(_shared);
        nuint at = (nuint)count;
        ulong cell = (ulong)firstCell << 32;
        ulong previous = ulong.MaxValue;
        ulong previousKey = 0;
        ulong wasStart = 0;
        foreach (ulong entry in bucket)
        {
            // Branches would be mispredicted about every other time near the deepest levels.
            ulong isStart = (entry ^ previous) > uint.MaxValue ? 1u : 0u;
            ulong key = Unsafe.Add(ref keys, (uint)entry);
            at -= (nuint)(wasStart & isStart);
            cell += isStart << 32;
            Unsafe.Add(ref output, at) = cell | (uint)entry;
            Unsafe.Add(ref shared, at++) = (uint)((ulong)(BitOperations.LeadingZeroCount(key ^ previousKey) + 1) & (isStart - 1));
            (previous, previousKey, wasStart) = (entry, key, isStart);
        }

        return (int)(at - wasStart);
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
