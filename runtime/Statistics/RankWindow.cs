namespace SpecializedQmc.Statistics;

/// <summary>The sorted values of a run near one rank. The least value of the run has the rank 1.</summary>
internal sealed class RankWindow
{
    private readonly double[] _sorted;

    public RankWindow(PooledValues values, double centre, double reach)
    {
        First = (int)Math.Max(Math.Floor(centre - reach), 1);
        Last = (int)Math.Min(Math.Ceiling(centre + reach), values.Count);
        _sorted = values.AtRanks(First, Last);
    }

    public int First { get; }

    public int Last { get; }

    /// <summary>Whether most values here repeat another, as those of a discrete loss do.</summary>
    public bool HasTies => _sorted.Distinct().Count() < _sorted.Length / 2;

    /// <summary>Between whole ranks it interpolates. Beyond the window nothing is known, so it is infinite.</summary>
    public double At(double rank)
    {
        if (rank < First || rank > Last)
        {
            return rank < First ? double.NegativeInfinity : double.PositiveInfinity;
        }

        double below = _sorted[(int)Math.Floor(rank) - First];
        double above = _sorted[(int)Math.Ceiling(rank) - First];
        return below + (rank - Math.Floor(rank)) * (above - below);
    }
}
