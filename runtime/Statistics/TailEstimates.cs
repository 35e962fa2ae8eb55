using SpecializedQmc.Estimation;
using SpecializedQmc.Numerics;

namespace SpecializedQmc.Statistics;

/// <summary>The quantile of N pooled values at a probability p, and the expected shortfall beyond it.</summary>
internal static class TailEstimates
{
    /// <summary>An interval can reach at least this many standard errors. Two replicates need 12.7 at the level 0.95.</summary>
    private const double WidestInterval = 16;

    /// <summary>The slope of the quantile function is measured over this many standard errors to each side.</summary>
    private const double SlopeReach = 2;

    /// <summary>However evenly the points lie, the true quantile can be anywhere between two neighbouring values.</summary>
    private const double LeastRankError = 0.5;

    /// <param name="values">The values of the run.</param>
    /// <param name="probability">p.</param>
    /// <param name="mean">The plain estimate from the same run.</param>
    public static (Estimate Quantile, Estimate ExpectedShortfall) Of(PooledValues values, double probability, Estimate mean)
    {
        // On average pN values lie below the true quantile, so its rank is pN + ½.
        double centre = probability * values.Count + 0.5;

        // The error of that rank is not known yet. It is rarely above that for independent points, √(Np(1 − p)).
        double independentRankError = LeastRankError + Math.Sqrt(values.Count * probability * (1 - probability));
        var window = new RankWindow(values, centre, WidestInterval * independentRankError);
        double quantile = window.At(RankOfQuantile(probability, values.Count));

        ReplicateTail[] tails = [.. Enumerable.Range(0, values.Replicates).Select(r => ReplicateTail.Of(values.OfReplicate(r), quantile))];
        double rankError = RankError(tails);
        if (rankError > independentRankError)
        {
            // The guess was too low, so the window is too narrow for the widest interval.
            window = new(values, centre, WidestInterval * rankError);
        }

        // Woodruff's method (1952): the interval for the rank, read off the sorted values. It needs no density.
        double[] pulls = [.. tails.Select(tail => tail.Above + tail.Equal / 2.0)];
        double slope = Slope(window, centre, SlopeReach * rankError);
        Estimate ofQuantile = mean.Derive(quantile, standardError: slope * rankError, pulls, Interval);
        return (ofQuantile, Shortfall(tails, quantile, (1 - probability) * mean.Points, mean));

        (double, double) Interval(double standardErrors)
        {
            double lowRank = centre - standardErrors * rankError;
            double highRank = centre + standardErrors * rankError;

            // Where values repeat, those in between may be impossible.
            double low = window.At(window.HasTies ? Math.Floor(lowRank) : lowRank);
            double high = window.At(window.HasTies ? Math.Ceiling(highRank) : highRank);
            return (Math.Min(low, quantile), Math.Max(high, quantile));
        }
    }

    /// <summary>⌈pN⌉, where a product that is whole but for rounding, such as 0.07 · 100, counts as whole.</summary>
    private static double RankOfQuantile(double probability, int count)
    {
        const double Rounding = 1.0 / (1L << 51);
        return Math.Ceiling(probability * count * (1 - Rounding));
    }

    /// <summary>The standard error of the number of values below the quantile: √R times the deviation of one replicate's number.</summary>
    private static double RankError(ReplicateTail[] tails)
    {
        // The values equal to the estimate could lie on either side of the true quantile.
        double ifBelow = ErrorOfSum([.. tails.Select(tail => (double)tail.Above)]);
        double ifAbove = ErrorOfSum([.. tails.Select(tail => (double)tail.Above + tail.Equal)]);
        return Math.Max(Math.Sqrt((ifBelow * ifBelow + ifAbove * ifAbove) / 2), LeastRankError);
    }

    /// <summary>The rise of the sorted values for each rank.</summary>
    private static double Slope(RankWindow window, double centre, double reach)
    {
        double low = Math.Max(centre - reach, window.First);
        double high = Math.Min(centre + reach, window.Last);
        return (window.At(high) - window.At(low)) / (high - low);
    }

    /// <summary>
    /// q + E[max(X − q, 0)] / (1 − p). That is least at the true quantile (Rockafellar and Uryasev 2002), so a small error in q
    /// does not move it, and its error is that of an ordinary mean.
    /// </summary>
    private static Estimate Shortfall(ReplicateTail[] tails, double quantile, double pointsInTail, Estimate mean)
    {
        double[] excesses = [.. tails.Select(tail => tail.Excess / pointsInTail)];
        return mean.Derive(quantile + ExactSum.MeanOf(excesses), SumOfSquares.StandardErrorOfMean(excesses), excesses);
    }

    private static double ErrorOfSum(double[] terms) => terms.Length * SumOfSquares.StandardErrorOfMean(terms);

    /// <param name="Above">The number of a replicate's values above the quantile.</param>
    /// <param name="Equal">The number equal to it.</param>
    /// <param name="Excess">The sum of the amounts by which they pass it.</param>
    private readonly record struct ReplicateTail(int Above, int Equal, double Excess)
    {
        [MethodImpl(AggressiveOptimization)]
        public static ReplicateTail Of(ReadOnlySpan<double> values, double quantile)
        {
            int above = 0;
            int equal = 0;
            double excess = 0;
            double lost = 0;
            foreach (double value in values)
            {
                above += value > quantile ? 1 : 0;
                equal += value == quantile ? 1 : 0;
                (excess, double error) = DoubleDouble.Sum(excess, double.MaxNative(value - quantile, 0));
                lost += error;
            }

            return new(above, equal, excess + lost);
        }
    }
}
