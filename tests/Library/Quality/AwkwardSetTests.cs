using System.Globalization;

namespace SpecializedQmc.Tests.Quality;

public class AwkwardSetTests
{
    [Theory]
    [InlineData(3, 729, "G15", 5e-16)]
    [InlineData(3, 729, "F6", 5e-7)]
    [InlineData(3, 729, "F3", 5e-4)]
    [InlineData(5, 625, "G15", 5e-16)]
    [InlineData(2, 1024, "F4", 5e-5)]
    public void A_net_saved_with_few_digits_is_a_net_again_given_its_tolerance(int b, int count, string format, double tolerance)
    {
        double[] saved = [.. new FaureSequence(b).Take(0, count).Select(x => x.ToString(format, CultureInfo.InvariantCulture).As<double>())];
        Assert.Equal(0, Dependence.TValue(PointSet.From(saved, b, tolerance), b));
        Assert.True(b == 5 || Dependence.TValue(PointSet.From(saved, b), b) > 0, "Rounding must be able to spoil the net.");
    }

    [Fact]
    public void A_tolerance_moves_no_value_that_is_farther_from_an_edge()
    {
        Assert.Equal(2, Dependence.Mb(PointSet.From([0.3329, 0.5], 1, tolerance: 5e-4), [3], [1]));
        Assert.Equal(0, Dependence.Mb(PointSet.From([0.3328, 0.5], 1, tolerance: 5e-4), [3], [1]));
        Assert.Equal(0, Dependence.Mb(PointSet.From([-1e-17, 1 + 1e-15], 1, tolerance: 1e-9), [2], [1]));
        Assert.All([double.NaN, -1, 15], bad => Assert.Throws<ArgumentOutOfRangeException>(() => PointSet.From([0.5], 1, bad)));
    }

    [Fact]
    public void One_point_and_the_value_one_can_be_measured()
    {
        Assert.Equal(1 / 9.0, Discrepancy.L2StarSquared(PointSet.From([1, 1], 2)), 1e-16);
        Assert.Equal(1 / 12.0, Discrepancy.CenteredSquared(PointSet.From([0.5], 1)), 1e-15);
        Assert.Equal(1 / 3.0, Discrepancy.L2StarSquared(PointSet.From(new SobolSequence(1), 0, 1)), 1e-15);
        Assert.Equal(1 / 12.0, Discrepancy.L2StarSquared(PointSet.From([0, 1], 1)), 1e-15);
        Assert.All([2, 3], b => Assert.Equal(2, Dependence.Mb(PointSet.From([1, 0.99, 0], 1), [b], [3])));
        Assert.Contains("at least two", Assert.Throws<ArgumentException>(() => Dependence.TValue(PointSet.From([0.5], 1), 2)).Message);
    }

    [Fact]
    public void No_measure_underflows_or_overflows_in_silence()
    {
        PointSet twins = PointSet.From([0.3, 0.3, 0.7, 0.9], 1);
        Assert.Equal(Math.ScaleB(1 / 6.0, 1026), Dependence.Cb(twins, [2], [1026]), 1e295);
        Assert.Contains("too large", Assert.Throws<OverflowException>(() => Dependence.Cb(twins, [2], [int.MaxValue])).Message);

        const int Dimensions = 1100;
        double[] low = [.. Enumerable.Repeat(0.25, Dimensions)];
        double[] high = [.. Enumerable.Repeat(0.75, Dimensions)];
        PointSet apart = PointSet.From([.. low, .. high], Dimensions);
        Assert.Contains("too large", Assert.Throws<OverflowException>(() => Dependence.PairDensity(apart, [2], low, high)).Message);
        Assert.Contains("too small", Assert.Throws<OverflowException>(() => Dependence.PairDistribution(apart, [2], low, high)).Message);
        Assert.Contains("too small", Assert.Throws<ArgumentException>(() => Discrepancy.L2StarSquared(PointSet.From(high, Dimensions))).Message);
    }

    [Fact]
    public void One_long_projection_reports_progress_until_its_budget_ends()
    {
        PointSet points = PointSet.From(new SobolSequence(32), 0, 100);
        int reports = 0;
        var options = new RunOptions { Progress = new ProgressLog(() => reports++) };
        Assert.Throws<BudgetExceededException>(() => new CbEvaluator(32, 2, 32).Evaluate(points, options: options, budget: 100_000_000));
        Assert.InRange(reports, 100, 1000);

        var progress = new ProgressLog();
        Dependence.Nb(PointSet.From(new SobolSequence(8), 0, 1000), [2], new int[8], new() { Progress = progress }, budget: 2_000_000);
        progress.AssertRoseToOne();
    }

    [Fact]
    public void A_projection_that_is_split_between_threads_has_the_score_and_first_k_of_the_definition()
    {
        PointSet points = PointSet.From(new HaltonSequence(5), 1, 40);
        Assert.All(new CbEvaluator(5, projectionSize: 4).Evaluate(points, maxLevel: 6).Projections, projection =>
        {
            int[] worst = PairJudge.Vectors(4, 6).Skip(1).MaxBy(Score);
            Assert.Equal(worst, projection.Levels);
            Assert.Equal(Score(worst), projection.Score, 1e-12);

            double Score(int[] k)
            {
                int[] levels = new int[5];
                Array.ForEach([0, 1, 2, 3], a => levels[projection.Coordinates[a]] = k[a]);
                return Dependence.Cb(points, [2], levels);
            }
        });
    }

    [Fact]
    public void A_verdict_prints_as_words()
    {
        Assert.StartsWith("c.q.e.", $"{Dependence.CheckCqe(PointSet.From(new SobolSequence(2), 0, 16), [2])}");
        CqeVerdict refuted = Dependence.CheckCqe(PointSet.From(new SobolSequence(3), 0, 16), [2]);
        Assert.StartsWith($"not c.q.e.: C_b(k) > 1 at k = ({string.Join(", ", refuted.Witness)})", $"{refuted}");
        Assert.EndsWith("points 0 and 1 coincide in coordinate 0", $"{Dependence.CheckCqe(PointSet.From([0.3, 0.3], 1), [2])}");
    }
}
