namespace SpecializedQmc.Statistics;

/// <summary>
/// Every value of a run, replicate after replicate. It finds the values at some ranks without sorting or moving them all.
/// </summary>
internal sealed class PooledValues(int points, int replicates, CancellationToken cancellation)
{
    private const int SampleSize = 1 << 13;

    // The margin round the wanted ranks, in standard errors of the sample, and how it grows after a miss.
    private const double FirstMargin = 3;
    private const double MarginGrowth = 4;

    private readonly double[] _values = GC.AllocateUninitializedArray<double>(points * replicates);

    /// <summary>Threads may race to take it, and all get the same values.</summary>
    private double[]? _sample;

    public int Count => _values.Length;

    public int Replicates => replicates;

    /// <summary>The first points of each replicate are evenly spread, so their values foretell the ranks of the others well.</summary>
    private double[] SortedSample => _sample ??= TakeSample();

    public Span<double> OfReplicate(int replicate)
    {
        cancellation.ThrowIfCancellationRequested();
        return _values.AsSpan(replicate * points, points);
    }

    public void Store(int replicate, long start, ReadOnlySpan<double> values) =>
        values.CopyTo(_values.AsSpan(replicate * points + (int)start));

    /// <summary>The sorted values from one rank to another. The least has the rank 1.</summary>
    public double[] AtRanks(int first, int last)
    {
        // As in Floyd and Rivest's selection, two values of a sample enclose the wanted ones, and only what lies between is sorted.
        double[] sample = SortedSample;
        double share = (double)first / Count;
        for (double margin = 1 + FirstMargin * Math.Sqrt(sample.Length * share * (1 - share)); ; margin *= MarginGrowth)
        {
            double lowPlace = share * sample.Length - margin;
            double highPlace = (double)last / Count * sample.Length + margin;
            double low = lowPlace < 0 ? double.NegativeInfinity : sample[(int)lowPlace];
            double high = highPlace >= sample.Length ? double.PositiveInfinity : sample[(int)highPlace];
            if (TryBetween(low, high, first, last) is { } found)
            {
                return found;
            }
        }
    }

    private double[] TakeSample()
    {
        int ofEach = Math.Clamp(SampleSize / replicates, 1, points);
        double[] sample = [.. Enumerable.Range(0, replicates).SelectMany(replicate => OfReplicate(replicate)[..ofEach].ToArray())];
        Array.Sort(sample);
        return sample;
    }

    /// <summary>Null if some of those ranks lie outside [low, high].</summary>
    [MethodImpl(AggressiveOptimization)]
    private double[]? TryBetween(double low, double high, int first, int last)
    {
        // Values equal to an end are only counted, since a discrete loss can have millions of them.
        List<double> between = [];
        int below = 0;
        int upToLow = 0;
        int upToHigh = 0;
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            foreach (double value in OfReplicate(replicate))
            {
                int isUpToLow = value <= low ? 1 : 0;
                int isBelowHigh = value < high ? 1 : 0;
                below += value < low ? 1 : 0;
                upToLow += isUpToLow;
                upToHigh += value <= high ? 1 : 0;

                // low < value < high, as one test that is rarely true. Two would each be unpredictable.
                if (isBelowHigh > isUpToLow)
                {
                    between.Add(value);
                }
            }
        }

        if (first <= below || last > upToHigh)
        {
            return null;
        }

        between.Sort();
        return [.. Enumerable.Range(first, last - first + 1).Select(
            rank => rank <= upToLow ? low : rank <= upToLow + between.Count ? between[rank - upToLow - 1] : high)];
    }
}
