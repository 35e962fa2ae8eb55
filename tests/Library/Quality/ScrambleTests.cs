namespace SpecializedQmc.Tests.Quality;

public class ScrambleTests
{
    private const int Scrambles = 4000;

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 5)]
    [InlineData(10, 1_048_573)]
    public void A_scramble_keeps_the_pair_counts_at_every_level(int first, int second)
    {
        // Besides ordinary points: a repeat, both ends, and two values that differ only beyond the digits of a scrambled double.
        double[] values = [.. new HaltonSequence(2).Take(0, 40), 0.5, 0.5, 1, 1, 1e-17, 0.3, 3e-17, 0.3];
        PointSet points = PointSet.From(values, 2);
        PointSet scrambled = points.Scramble([first, second], seed: 1);
        int[][] levels = [.. from i in Enumerable.Range(0, 65) from k in Enumerable.Range(0, 4) select new[] { i, k }];
        Assert.All(levels, k => Assert.Equal(Dependence.Mb(points, [first, second], k), Dependence.Mb(scrambled, [first, second], k)));
        Assert.All(ValuesOf(scrambled).Zip(values), pair => Assert.True(pair.First is >= 0 and < 1 && pair.First != pair.Second));
    }

    [Fact]
    public void The_values_of_a_scrambled_net_are_a_net()
    {
        PointSet scrambled = PointSet.From(new FaureSequence(3), 0, 243).Scramble([3], seed: 2);
        Assert.Equal(0, Dependence.TValue(PointSet.From(ValuesOf(scrambled), 3), 3));
    }

    [Fact]
    public void Every_permutation_is_as_likely_and_cells_get_independent_ones()
    {
        // The second digits of three points in the first cell of base 3, and of one in the next: 3! · 3 outcomes.
        PointSet points = PointSet.From([0.05, 0.15, 0.25, 0.35], 1);
        int[] counts = [.. Enumerable.Range(0, Scrambles)
            .CountBy(seed => string.Concat(ValuesOf(points.Scramble([3], seed)).Select(x => (int)(9 * x) % 3)))
            .Select(outcome => outcome.Value)];
        double expected = Scrambles / 18.0;
        Assert.Equal(18, counts.Length);

        // The 99.9 % point of χ² with 17 degrees of freedom.
        Assert.InRange(counts.Sum(count => Math.Pow(count - expected, 2) / expected), 0, 40.8);
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    [InlineData(5, 5)]
    public void Scrambled_pairs_follow_the_pair_distribution_in_any_bases(int first, int second)
    {
        PointSet points = PointSet.From(new HaltonSequence(2), 0, 7);
        foreach ((double[] x, double[] y) in ((double[], double[])[])[([0.3, 0.8], [0.45, 0.6]), ([0.2, 1], [0.2, 1])])
        {
            (double share, double error) = ShareOfPairs(points, [first, second], x, y);
            Assert.Equal(Dependence.PairDistribution(points, [first, second], x, y), share, 4 * error + 1e-15);
        }
    }

    [Fact]
    public void A_set_that_is_not_cqe_breaks_the_nlod_bound_at_its_witness()
    {
        // Faure's points in base 5, scrambled in base 2.
        PointSet points = PointSet.From(new FaureSequence(2, digitBase: 5), 0, 5);
        int[] witness = [.. Dependence.CheckCqe(points, [2]).Witness!];
        double[] corner = [.. witness.Select(level => Math.Pow(2, -level))];
        (double share, double error) = ShareOfPairs(points, [2], corner, corner);

        // Both points lie in the first cell with the chance C_b(k) · volume².
        double independent = Math.Pow(corner[0] * corner[1], 2);
        Assert.Equal(Dependence.Cb(points, [2], witness) * independent, share, 4 * error);
        Assert.True(share - 4 * error > independent, $"{share} ± {error} against {independent}");
    }

    [Fact]
    public void The_seed_and_the_set_decide_the_result_but_the_order_does_not()
    {
        double[] values = new HaltonSequence(1).Take(0, 20);
        double[] scrambled = ValuesOf(PointSet.From(values, 1).Scramble([3], seed: 1));
        Assert.Equal(scrambled, ValuesOf(PointSet.From([.. values.Reverse()], 1).Scramble([3], seed: 1)).Reverse());
        Assert.NotEqual(scrambled, ValuesOf(PointSet.From(values, 1).Scramble([3], seed: 2)));
    }

    [Fact]
    public void Points_are_copied_one_after_another_and_bad_arguments_are_refused()
    {
        PointSet points = PointSet.From([0.1, 0.2, 0.3, 0.4, 0.5, 0.6], 2);
        double[] buffer = [9, 9, 9, 9, 9, 9, 9];
        points.CopyTo(buffer);
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 9], buffer);
        Assert.Contains("at least 6", Assert.Throws<ArgumentException>("buffer", () => points.CopyTo(new double[5])).Message);
        Assert.All((int[][])[[], [1], [2, 3, 5]], bases => Assert.ThrowsAny<ArgumentException>(() => points.Scramble(bases, seed: 1)));
    }

    internal static double[] ValuesOf(PointSet points)
    {
        double[] values = new double[points.Count * points.Dimensions];
        points.CopyTo(values);
        return values;
    }

    /// <summary>The share of ordered pairs in [0,x) × [0,y) over many scrambles, with its standard error.</summary>
    private static (double Share, double Error) ShareOfPairs(PointSet points, int[] bases, double[] x, double[] y)
    {
        double[] shares = [.. Enumerable.Range(0, Scrambles).Select(seed => ShareIn([.. ValuesOf(points.Scramble(bases, seed)).Chunk(2)]))];
        double mean = shares.Average();
        return (mean, Math.Sqrt(shares.Average(share => Math.Pow(share - mean, 2)) / Scrambles));

        double ShareIn(double[][] set)
        {
            int pairs = set.Count(p => Below(p, x)) * set.Count(p => Below(p, y)) - set.Count(p => Below(p, x) && Below(p, y));
            return pairs / (set.Length * (set.Length - 1.0));
        }

        static bool Below(double[] point, double[] corner) => point[0] < corner[0] && point[1] < corner[1];
    }
}
