namespace SpecializedQmc.Tests.Quality;

public class DependenceTests
{
    [Theory]
    [InlineData(Randomization.None)]
    [InlineData(Randomization.LinearScramble)]
    [InlineData(Randomization.NestedScramble)]
    public void A_net_follows_the_net_formula(Randomization randomization)
    {
        PointSet points = PointSet.From(new FaureSequence(3, randomization: randomization, seed: 1), 81, 81);
        Assert.All(PairJudge.Vectors(3, 6), k =>
        {
            Assert.Equal(Math.Pow(3, k.Sum()) * Math.Max(Math.Pow(3, 4 - k.Sum()) - 1, 0) / 80, Dependence.Cb(points, [3], k), 1e-14);
            Assert.Equal(k.Sum() <= 4, Dependence.IsEquidistributed(points, [3], k));
        });
        Assert.Equal(0, Dependence.TValue(points, 3));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(77)]
    [InlineData(1000)]
    public void Faure_prefixes_and_halton_runs_are_cqe_in_their_own_bases(int n)
    {
        Assert.True(Dependence.CheckCqe(PointSet.From(new FaureSequence(12, FaureFactors.Offset), 0, n), [13]).IsNlod);
        Assert.All(Enum.GetValues<HaltonPermutation>(), permutation => Assert.All([0, 12345], start =>
            Assert.True(Dependence.CheckCqe(PointSet.From(new HaltonSequence(8, permutation), start, n), [2, 3, 5, 7, 11, 13, 17, 19]).IsNlod)));
    }

    [Fact]
    public void Sixteen_sobol_points_in_three_dimensions_are_not_cqe()
    {
        PointSet points = PointSet.From(new SobolSequence(3), 0, 16);
        CqeVerdict verdict = Dependence.CheckCqe(points, [2]);
        Assert.Equal((false, false), (verdict.IsCqe, verdict.IsNlod));
        Assert.Equal(16.0 / 15, Dependence.Cb(points, [2], [.. verdict.Witness]), 1e-15);
        Assert.Equal(16.0 / 15, new CbEvaluator(3, projectionSize: 3).Evaluate(points).Worst, 1e-15);
    }

    [Theory]
    [InlineData(3, 4)]
    [InlineData(5, 7)]
    [InlineData(6, 9)]
    public void The_t_value_equals_that_from_counting_every_box(int s, int m)
    {
        double[][] points = [.. new SobolSequence(s).Take(0, 1 << m).Chunk(s)];
        int uneven = PairJudge.Vectors(s, m).Where(k => points.CountBy(x => string.Join(',', x.Select((value, j) => (int)Math.ScaleB(value, k[j])))).Any(box => box.Value != 1 << (m - k.Sum()))).Min(k => k.Sum());
        Assert.Equal(m - uneven + 1, Dependence.TValue(PointSet.From(new SobolSequence(s), 0, 1 << m), 2));
        Assert.Throws<ArgumentException>(() => Dependence.TValue(PointSet.From(new SobolSequence(s), 0, 100), 2));
    }

    [Fact]
    public void Points_on_an_edge_count_in_the_cell_that_they_start()
    {
        Assert.Equal(0, Dependence.Mb(PointSet.From([0, 1.0 / 3, 2.0 / 3], 1), [3], [1]));
        Assert.Equal(2, Dependence.Mb(PointSet.From([2.0 / 9, 0.3, 0.2], 1), [3], [2]));
        Assert.Equal([1, 0, 0, 4, int.MaxValue], [Dependence.Gamma(1.0 / 3, 0.5, 3), Dependence.Gamma(1.0 / 3, 0.33333333333333, 3), Dependence.Gamma(0.5, Math.BitDecrement(0.5), 2), Dependence.Gamma(0.1234, 0.12349, 10), Dependence.Gamma(0.7, 0.7, 5)]);
        Assert.All([HaltonPermutation.None, HaltonPermutation.Offset], permutation =>
        {
            var sequence = new HaltonSequence(1, permutation, bases: [3]);
            Assert.True(Dependence.IsEquidistributed(PointSet.From(sequence, 0, 6561), [3], [8]));
            Assert.True(Dependence.IsEquidistributed(PointSet.From(sequence.Take(0, 6561), 1), [3], [8]));
        });
    }

    [Theory]
    [InlineData("Halton", Randomization.NestedScramble, 7)]
    [InlineData("Halton", Randomization.LinearScramble, 7)]
    [InlineData("Faure", Randomization.LinearScramble, 5)]
    [InlineData("Sobol", Randomization.NestedScramble, 6)]
    public void H_agrees_with_the_frequency_under_our_scrambles(string family, Randomization randomization, int n)
    {
        (double[] x, double[] y) = ([0.3, 0.9, 0.62], [0.41, 0.55, 0.7]);
        int[] bases = family switch { "Halton" => [2, 3, 5], "Faure" => [3], _ => [2] };
        QmcSequence parent = new Setup(family, 3, randomization).Generic(5);
        double[] frequencies = [.. Enumerable.Range(0, 12_000).Select(r => parent.Replicate(r).Take(0, n).Chunk(3).ToArray())
            .Select(points => points.Sum(p => points.Count(q => p != q && Below(p, x) && Below(q, y))) / (n * (n - 1.0)))];
        double error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(frequencies) / Math.Sqrt(frequencies.Length);
        double h = Dependence.PairDistribution(PointSet.From(new Setup(family, 3).Generic(), 0, n), bases, x, y);
        Assert.Equal(frequencies.Average(), h, 4 * error);
        Assert.True(h < x.Concat(y).Aggregate((a, b) => a * b) - 8 * error, "The test must be able to tell H from independence.");

        static bool Below(double[] point, double[] corner) => point.Zip(corner).All(pair => pair.First < pair.Second);
    }

    [Fact]
    public void H_is_the_integral_of_the_pair_density()
    {
        // No two of these points share a cell of the 8 by 9 grid in either coordinate, so the density is constant on pairs of cells.
        PointSet points = PointSet.From(new HaltonSequence(2), 3, 6);
        double sum = (from a in Cells(5, 4) from b in Cells(3, 7) select Dependence.PairDensity(points, [2, 3], a, b)).Sum() / (72 * 72);
        Assert.Equal(sum, Dependence.PairDistribution(points, [2, 3], [5 / 8.0, 4 / 9.0], [3 / 8.0, 7 / 9.0]), 1e-13);
        Assert.Equal(1, Dependence.PairDistribution(points, [2, 3], [1, 1], [1, 1]), 1e-13);

        static IEnumerable<double[]> Cells(int across, int down) => from i in Enumerable.Range(0, across) from j in Enumerable.Range(0, down) select new[] { (i + 0.5) / 8, (j + 0.5) / 9 };
    }

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Discrepancies_equal_exact_fractions_and_scipy()
    {
        Assert.Equal([18433 / 207360.0, 83 / 2160.0, 1060691 / 12441600.0, 13433 / 259200.0], All(PointSet.From(new HaltonSequence(2), 0, 5), null), (a, b) => Math.Abs(a - b) < 1e-15);
        PointSet points = PointSet.From(new HaltonSequence(5), 0, 203);
        Assert.Equal([0.0013445143198260734, 0.0015479750847493534, 0.0037932699344835896, 7.771757441397271e-05], All(points, null), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(All(points, new() { Threads = 1 }), All(points, new() { Threads = 3 }));
        Assert.Contains("too large", Assert.Throws<ArgumentException>(() => Discrepancy.MixtureSquared(PointSet.From(new SobolSequence(3000), 0, 4))).Message);

        static double[] All(PointSet set, RunOptions options) =>
            [Discrepancy.CenteredSquared(set, options), Discrepancy.WrapAroundSquared(set, options), Discrepancy.MixtureSquared(set, options), Discrepancy.L2StarSquared(set, options)];
    }
}
