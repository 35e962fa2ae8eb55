namespace SpecializedQmc.Tests.Quality;

public class StarDiscrepancyTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 37)]
    [InlineData(2, 1)]
    [InlineData(2, 41)]
    [InlineData(3, 14)]
    [InlineData(5, 5)]
    public void It_is_the_largest_error_of_any_box(int dimensions, int count)
    {
        var random = new Random(count);
        double[] scattered = [.. Enumerable.Range(0, dimensions * count).Select(_ => random.NextDouble())];
        double[] withTiesAndEnds = [.. scattered.Select(x => Math.Round(4 * x) / 4)];
        foreach (double[] values in (double[][])[scattered, withTiesAndEnds, new HaltonSequence(dimensions).Take(0, count)])
        {
            Assert.Equal(OverAllCorners([.. values.Chunk(dimensions)]), Discrepancy.Star(PointSet.From(values, dimensions)), 1e-15);
        }
    }

    /// <summary>De Clerck (1986), for even m: n·D* = m/3 + 13/9 − 4 / (9·2^m).</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void Hammersleys_set_has_its_known_value(int m)
    {
        int n = 1 << m;
        double[] values = [.. new HaltonSequence(1).Take(0, n).SelectMany((x, i) => new[] { (double)i / n, x })];
        var progress = new ProgressLog();
        double star = Discrepancy.Star(PointSet.From(values, 2), new() { Progress = progress }, budget: 1);
        Assert.Equal(m / 3.0 + 13 / 9.0 - 4 / (9.0 * n), n * star, 1e-12);
        progress.AssertRoseToOne();
    }

    [Theory]
    [InlineData(HaltonPermutation.Faure1992)]
    [InlineData(HaltonPermutation.Offset)]
    public void Faures_bound_holds_from_three_points_on(HaltonPermutation permutation)
    {
        int[] sizes = [.. Enumerable.Range(3, 120), 500, 2000];
        Assert.All([2, 3, 4, 5, 12, 13, 31, 59], radix => Assert.InRange(sizes.Max(n => ShareOfBound(permutation, radix, n)), 0.4, 1));
        Assert.InRange(ShareOfBound(permutation, radix: 59, n: 2), 1.001, 1.5);
        Assert.True(ShareOfBound(HaltonPermutation.None, radix: 59, n: 30) > 1);

        static double ShareOfBound(HaltonPermutation permutation, int radix, int n) =>
            Discrepancy.Star(PointSet.From(new HaltonSequence(1, permutation, bases: [radix]), 0, n)) / (Math.Log(n) / (n * Math.Log(2)));
    }

    [Fact]
    public void Too_much_work_is_refused_before_it_starts()
    {
        Assert.Throws<BudgetExceededException>(() => Discrepancy.Star(PointSet.From(new SobolSequence(20), 0, 1000)));
        Assert.Throws<BudgetExceededException>(() => Discrepancy.Star(PointSet.From(new SobolSequence(3), 0, 100), budget: 1000));
        Assert.Throws<ArgumentException>("points", () => Discrepancy.Star(PointSet.From(new SobolSequence(1001), 0, 1)));
        PointSet flat = PointSet.From(new SobolSequence(2), 0, 100);
        Assert.ThrowsAny<OperationCanceledException>(() => Discrepancy.Star(flat, new() { CancellationToken = new(canceled: true) }));
    }

    /// <summary>The definition: open and closed boxes at every corner that the coordinates and 1 make.</summary>
    private static double OverAllCorners(double[][] points)
    {
        IEnumerable<double[]> corners = [[]];
        foreach (int j in Enumerable.Range(0, points[0].Length))
        {
            corners = corners.SelectMany(corner => points.Select(point => point[j]).Append(1).Select(y => (double[])[.. corner, y]));
        }

        return corners.Max(corner =>
        {
            double volume = corner.Aggregate((product, y) => product * y);
            double open = points.Count(point => point.Zip(corner).All(pair => pair.First < pair.Second));
            double closed = points.Count(point => point.Zip(corner).All(pair => pair.First <= pair.Second));
            return Math.Max(volume - open / points.Length, closed / points.Length - volume);
        });
    }
}
