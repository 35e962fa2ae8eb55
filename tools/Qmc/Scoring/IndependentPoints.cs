namespace SpecializedQmc.Tool.Scoring;

/// <summary>What as many independent uniform points would give. It does not depend on the file's values, or change between runs.</summary>
sealed class IndependentPoints
{
    public const int Draws = 9;

    /// <summary>All the draws are made only if each takes at most this share of the budget. Otherwise there is one.</summary>
    private const double CheapShare = 1.0 / 500;

    /// <summary>Any number that users are unlikely to give the Monte Carlo sequence themselves.</summary>
    private const long Seed = 0x51A7_15C0_DE;

    private readonly Dictionary<(MeasureGroup Group, int Count, int Dimensions), double[]?> _known = [];

    /// <summary>
    /// E[D²] = ((∫ K(x, x) dx)^s − (∫∫ K(x, y) dx dy)^s) / n, for a discrepancy whose kernel is a product of K over the coordinates.
    /// </summary>
    public static double ExpectedDiscrepancy(PointSet like, double diagonalMean, double mean) =>
        (Math.Pow(diagonalMean, like.Dimensions) - Math.Pow(mean, like.Dimensions)) / like.Count;

    /// <summary>The median of each of a group's measures over random sets, or null if even one set passes the budget.</summary>
    public double[]? Simulate(MeasureGroup group, PointSet like, Effort effort, Func<PointSet, Effort, double[]> measure)
    {
        var key = (group, like.Count, like.Dimensions);
        if (!_known.TryGetValue(key, out double[]? medians))
        {
            Effort cheap = effort with { Budget = effort.Budget * CheapShare };
            medians = Medians(like, Draws, cheap, measure) ?? Medians(like, 1, effort, measure);
            _known[key] = medians;
        }

        return medians;
    }

    private static double[]? Medians(PointSet like, int draws, Effort effort, Func<PointSet, Effort, double[]> measure)
    {
        try
        {
            var sequence = new MonteCarloSequence(like.Dimensions, Seed);
            double[][] results = new double[draws][];
            for (int draw = 0; draw < draws; draw++)
            {
                results[draw] = measure(PointSet.From(sequence.Replicate(draw), start: 0, like.Count), effort);
            }

            return [.. results[0].Select((_, index) => results.Select(result => result[index]).Order().ElementAt(draws / 2))];
        }
        catch (SkippedException)
        {
            return null;
        }
    }
}
