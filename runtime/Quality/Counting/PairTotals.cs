namespace SpecializedQmc.Quality;

/// <summary>Adds up the pairs of sweeps over different cells, and then gives the totals to another visitor.</summary>
internal sealed class PairTotals(IPairVisitor visitor) : IPairVisitor
{
    public const int MostAxes = 3;

    private readonly SortedDictionary<int, Total> _totals = [];

    public int MaxLevel => visitor.MaxLevel;

    public void Visit(ReadOnlySpan<int> k, double cells, long pairs)
    {
        // Levels are below 256, so their bytes in order make a number that sorts as the vectors do.
        int order = 0;
        foreach (int level in k)
        {
            order = (order << 8) | level;
        }

        if (!_totals.TryGetValue(order, out Total? total))
        {
            total = new(k.ToArray(), cells);
            _totals.Add(order, total);
        }

        total.Pairs += pairs;
    }

    public void Report()
    {
        foreach (Total total in _totals.Values)
        {
            // The bound may have fallen meanwhile, and the totals past it are then incomplete.
            if (PairVisitor.Total(total.K) <= visitor.MaxLevel)
            {
                visitor.Visit(total.K, total.Cells, total.Pairs);
            }
        }
    }

    private sealed record Total(int[] K, double Cells)
    {
        public long Pairs { get; set; }
    }
}
