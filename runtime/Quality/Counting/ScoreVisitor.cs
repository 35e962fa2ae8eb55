namespace SpecializedQmc.Quality;

/// <summary>Finds the largest C_b(k) of a projection, the first k that reaches it, and the sum over all k.</summary>
internal sealed class ScoreVisitor(long orderedPairs, int maxLevel) : IPairVisitor
{
    private Axis[] _axes = [];
    private Memory<int> _levels;
    private double _largest;
    private double _sum;

    public int MaxLevel => maxLevel;

    public double Score => _largest / orderedPairs;

    public double Sum => _sum / orderedPairs;

    /// <summary>Starts on a projection. Its score is 0 at <paramref name="levels"/>, its first k, until a pair is seen.</summary>
    public void Reset(Memory<int> levels, Axis[] axes)
    {
        _levels = levels;
        _axes = axes;
        _largest = 0;
        _sum = 0;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Visit(ReadOnlySpan<int> k, double cells, long pairs)
    {
        bool isZeroVector = cells == 1;
        if (isZeroVector)
        {
            return;
        }

        double value = cells * pairs;
        _sum += value;

        // Equal values stay together at any depth, so the rest of the bound goes to an axis that has run out of digits.
        int exhausted = WidestExhaustedAxis(k);
        int rest = 0;
        if (exhausted >= 0)
        {
            rest = maxLevel - PairVisitor.Total(k);
            value *= Math.Pow(_axes[exhausted].Column.Layout.Base, rest);
        }

        if (value > _largest)
        {
            _largest = value;
            k.CopyTo(_levels.Span);
            if (exhausted >= 0)
            {
                _levels.Span[exhausted] += rest;
            }
        }
    }

    /// <summary>Of the axes at the last digit of their keys, the first with the largest base; or −1.</summary>
    [MethodImpl(AggressiveInlining)]
    private int WidestExhaustedAxis(ReadOnlySpan<int> k)
    {
        int widest = -1;
        int widestBase = 0;
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            KeyColumn column = _axes[axis].Column;
            if (k[axis] == column.Depth && column.Layout.Base > widestBase)
            {
                widest = axis;
                widestBase = column.Layout.Base;
            }
        }

        return widest;
    }
}
