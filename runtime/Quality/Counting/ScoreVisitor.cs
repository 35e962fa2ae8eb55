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
    public void Reset(Memory<int> levels, Axis[] axes) => (_levels, _axes, _largest, _sum) = (levels, axes, 0, 0);

    [MethodImpl(AggressiveOptimization)]
    public void Visit(ReadOnlySpan<int> k, double cells, long pairs)
    {
        if (cells == 1)
        {
            return;
        }

        // Equal values stay together at any depth, so the rest of the bound goes to the widest axis that has run out of digits.
        int total = 0;
        int widest = -1;
        for (int a = 0; a < _axes.Length; a++)
        {
            total += k[a];
            if (k[a] == _axes[a].Column.Depth)
            {
                widest = widest < 0 || _axes[a].Column.Layout.Base > _axes[widest].Column.Layout.Base ? a : widest;
            }
        }

        int rest = widest < 0 ? 0 : maxLevel - total;
        double value = cells * pairs;
        _sum += value;
        value *= rest == 0 ? 1 : Math.Pow(_axes[widest].Column.Layout.Base, rest);
        if (value > _largest)
        {
            _largest = value;
            k.CopyTo(_levels.Span);
            _levels.Span[Math.Max(widest, 0)] += rest;
        }
    }
}
