using CsCheck;

namespace SpecializedQmc.Tests.Quality;

[CbEvaluator(4)] internal sealed partial class Score4;
[CbEvaluator(12)] internal sealed partial class Score12;
[CbEvaluator(52, Base = 2, ProjectionSize = 2)] internal sealed partial class Score52;
[CbEvaluator(4, Base = 3, ProjectionSize = 3, Window = 2)] internal sealed partial class Triples;
[CbEvaluator(4, Base = 13, ProjectionSize = 1)] internal sealed partial class Singles;
[CbEvaluator(4, Bases = [2, 4, 3, 257], ProjectionSize = 4)] internal sealed partial class Mixed;

public class CriterionTests
{
    private const long Grid = 1 << 20;

    [Fact]
    public void All_rows_of_the_papers_tables_come_out_on_both_paths()
    {
        string[][] rows = [.. Repository.Rows("criteria.txt")];
        Assert.Equal(42, rows.Length);
        Assert.All(rows, row =>
        {
            (int s, int n) = (row[2].As<int>(), row[3].As<int>());
            (PointSet points, int? bound) = row[0] == "Faure"
                ? (PointSet.From(new FaureSequence(s, Enum.Parse<FaureFactors>(row[1]), PointOrder.GrayCode), 0, n), null)
                : (PointSet.From(new HaltonSequence(s, Enum.Parse<HaltonPermutation>(row[1])), 1, n), (int?)int.Log2(n - 1) + 1);
            foreach (CbEvaluator evaluator in (CbEvaluator[])[s == 4 ? new Score4() : s == 12 ? new Score12() : new Score52(), new(s, digitBase: 2, projectionSize: 2)])
            {
                CbCriterion criterion = evaluator.Evaluate(points, bound);
                Assert.Equal(row[4].As<double>(), criterion.Worst, 1e-9);
                Assert.Equal(row[5].As<double>(), criterion.Mean, 1e-9);
            }
        });
    }

    [Fact]
    public void The_worst_projection_names_its_coordinates_and_levels()
    {
        ProjectionScore worst = new Score52().Evaluate(PointSet.From(new FaureSequence(52, FaureFactors.Faure1992, PointOrder.GrayCode), 0, 5000)).WorstProjection;
        Assert.Equal([31, 46, 13, 11], [.. worst.Coordinates, .. worst.Levels]);
    }

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Scores_equal_brute_force_on_both_paths() => Gen.Int.Seeded(60, seed =>
    {
        var random = new Random(seed);
        (CbEvaluator generated, int[] bases, int d, int w) = new (CbEvaluator, int[], int, int)[]
        {
            (new Score4(), [2, 2, 2, 2], 2, 3), (new Triples(), [3, 3, 3, 3], 3, 2), (new Singles(), [13, 13, 13, 13], 1, 3), (new Mixed(), [2, 4, 3, 257], 4, 3),
        }[random.Next(4)];
        int? bound = random.Next(2) == 0 ? null : random.Next(2, 8);
        long[][] numerators = Draw(random, repeats: bound is not null);
        var judge = new PairJudge(numerators, Grid, bases);
        PointSet points = PointSet.From([.. numerators.SelectMany(point => point).Select(x => (double)x / Grid)], 4);
        int[][] projections = [.. PairJudge.Vectors(4, d).Where(k => k.Max() == 1 && k.Sum() == d).Reverse().Select(Support).Where(p => p[^1] - p[0] <= w)];
        foreach (CbEvaluator evaluator in (CbEvaluator[])[generated, new(4, projectionSize: d, window: w, bases: bases)])
        {
            CbCriterion criterion = evaluator.Evaluate(points, bound);
            double[] expected = [.. projections.Select(p => judge.Occupied(p, bound ?? 99).Select(judge.C).DefaultIfEmpty().Max())];
            Assert.Equal(projections, criterion.Projections.Select(p => p.Coordinates.ToArray()));
            Assert.Equal(expected, criterion.Projections.Select(p => p.Score), Close);
            Assert.Equal(expected, criterion.Projections.Select(p => judge.C([.. Enumerable.Range(0, 4).Select(j => p.Coordinates.Zip(p.Levels).SingleOrDefault(pair => pair.First == j).Second)])), Close);
            Assert.Equal([expected.Max(), expected.Average()], [criterion.Worst, criterion.Mean], Close);
            if (bound is not null && d > 1)
            {
                double[] values = [.. PairJudge.Vectors(4, bound.Value).Where(k => Support(k) is { Length: >= 2 } p && p.Length <= d && p[^1] - p[0] <= w).Select(judge.C)];
                CbCriterion written = evaluator.Evaluate(points, bound, CbDefinition.Written);
                Assert.Equal([values.Max(), values.Average()], [written.Worst, written.Mean], Close);
            }
        }
    });

    [Fact]
    [Trait("Category", Checks.Kernel)]
    public void Counts_and_verdicts_equal_brute_force() => Gen.Int.Seeded(60, seed =>
    {
        var random = new Random(seed);
        int[] bases = [.. Enumerable.Range(0, 4).Select(_ => new[] { 2, 2, 3, 6, 17 }[random.Next(5)])];
        long[][] numerators = Draw(random, repeats: false);
        var judge = new PairJudge(numerators, Grid, bases);
        PointSet points = PointSet.From([.. numerators.SelectMany(point => point).Select(x => (double)x / Grid)], 4);
        Assert.All(PairJudge.Vectors(4, 3), k =>
        {
            Assert.Equal((judge.M(k), judge.N(k)), (Dependence.Mb(points, bases, k), Dependence.Nb(points, bases, k)));
            Assert.True(Close(judge.C(k), Dependence.Cb(points, bases, k)));
        });
        CqeVerdict verdict = Dependence.CheckCqe(points, bases);
        Assert.True(verdict.IsCqe ? judge.Occupied([0, 1, 2, 3], 99).All(k => judge.C(k) <= 1) : judge.C([.. verdict.Witness]) > 1);
        Assert.Equal(verdict.Witness, Dependence.CheckCqe(points, bases, new() { Threads = 1 }).Witness);
    });

    [Theory]
    [InlineData(2, 2, 70_000, 11)]
    [InlineData(3, 3, 33_000, 7)]
    public void Sets_too_large_for_the_cache_equal_counting_cells(int b, int s, int n, int bound)
    {
        // Squared, so that cells are uneven and some are empty.
        double[][] values = [.. new MonteCarloSequence(s, 1).Take(0, n).Select(x => x * x).Chunk(s)];
        PointSet points = PointSet.From([.. values.SelectMany(x => x)], s);
        var counted = PairJudge.Vectors(s, bound).Skip(1).Select(k => (k, C: Math.Pow(b, k.Sum()) / n / (n - 1) * values
            .CountBy(x => (x.Length > 2 ? (long)(x[2] * Math.Pow(b, k[2])) : 0, (long)(x[0] * Math.Pow(b, k[0])), (long)(x[1] * Math.Pow(b, k[1])))).Sum(cell => cell.Value * (cell.Value - 1.0)))).ToArray();
        var evaluator = new CbEvaluator(s, b, projectionSize: s);
        Assert.True(Close(counted.Max(entry => entry.C), evaluator.Evaluate(points, bound).Worst));
        Assert.True(Close(counted.Where(entry => Support(entry.k).Length > 1).Average(entry => entry.C), evaluator.Evaluate(points, bound, CbDefinition.Written).Mean));
        Assert.Equal(0, Dependence.TValue(PointSet.From(new FaureSequence(s), 0, (int)Math.Pow(b, b == 2 ? 16 : 10)), b));
    }

    [Fact]
    public void Coinciding_points_give_an_infinite_score_and_are_named()
    {
        double[] values = new HaltonSequence(4).Take(1, 500);
        values[4 * 321 + 2] = values[4 * 17 + 2];
        CbCriterion criterion = new Score4().Evaluate(PointSet.From(values, 4));
        Assert.Equal([false, true, false, true, false, true], criterion.Projections.Select(p => double.IsPositiveInfinity(p.Score)));
        Assert.Contains("points 17 and 321 coincide in coordinate 2", criterion.ToString());
        Assert.Equal(double.PositiveInfinity, criterion.Mean);

        PointSet allEqual = PointSet.From(new double[4 * 100_000], 4);
        Assert.Equal(double.PositiveInfinity, new Score4().Evaluate(allEqual).Worst);
        Assert.Equal(100_000L * 99_999, Dependence.Mb(allEqual, [2], [int.MaxValue, 0, 1000, 0]));
        Assert.Equal(Math.Pow(2, 100), new Score4().Evaluate(PointSet.From(new double[8], 4), maxLevel: 100).Worst);
        Assert.Equal((false, null), (Dependence.CheckCqe(allEqual, [2]).IsCqe, Dependence.CheckCqe(allEqual, [2]).IsNlod));
    }

    [Fact]
    public void Bad_points_are_named()
    {
        Assert.All([double.NaN, 1.0000001, -0.1, double.PositiveInfinity], bad => Assert.Contains("Point 1, coordinate 0", Assert.Throws<ArgumentException>(() => PointSet.From([0, 0, bad, 0], 2)).Message));
        Assert.Contains("at least two", Assert.Throws<ArgumentException>(() => new CbEvaluator(2).Evaluate(PointSet.From([0, 0], 2))).Message);
        Assert.Contains("Point 2 ends before coordinate 1", Assert.Throws<ArgumentException>(() => PointSet.From(new double[5], 2)).Message);
        Assert.Contains("have 2 coordinates", Assert.Throws<ArgumentException>(() => new Score4().Evaluate(PointSet.From(new double[4], 2))).Message);
        Assert.InRange(Checks.Allocated(() => Assert.Throws<ArgumentException>(() => PointSet.From(new SobolSequence(2), 0, int.MaxValue))), 0, 100_000);
        Assert.Throws<ArgumentException>(() => new Score4().Evaluate(PointSet.From(new double[8], 4), definition: CbDefinition.Written));
    }

    [Fact]
    public void Exponential_work_stops_at_its_budget()
    {
        PointSet points = PointSet.From(new SobolSequence(52), 0, 1 << 14);
        Assert.Contains("projection size", Assert.Throws<BudgetExceededException>(() => new CbEvaluator(52, projectionSize: 9, window: 10).Evaluate(points)).Message);
        Assert.Throws<BudgetExceededException>(() => Dependence.Nb(points, [2], new int[52], budget: 10_000_000));
        Assert.Throws<BudgetExceededException>(() => Dependence.TValue(points, 2, budget: 100_000));
        Assert.Throws<BudgetExceededException>(() => Dependence.CheckCqe(PointSet.From(new HaltonSequence(52), 0, 5000), [.. Enumerable.Range(2, 238).Where(Judge.IsPrime)], budget: 100_000));
    }

    [Fact]
    public void Long_work_reports_progress_and_can_be_cancelled()
    {
        PointSet points = PointSet.From(new HaltonSequence(52), 1, 1000);
        var progress = new ProgressLog();
        new Score52().Evaluate(points, options: new() { Progress = progress });
        progress.AssertRoseToOne();
        Assert.ThrowsAny<OperationCanceledException>(() => new Score52().Evaluate(points, options: ProgressLog.CancellingAtFirstReport()));
        Assert.ThrowsAny<OperationCanceledException>(() => Discrepancy.CenteredSquared(points, ProgressLog.CancellingAtFirstReport()));
        Assert.ThrowsAny<OperationCanceledException>(() => MultiplierSearch.Halton(52, [5000], options: ProgressLog.CancellingAtFirstReport()));
    }

    private static bool Close(double a, double b) => Math.Abs(a - b) <= 1e-12 * a;

    private static int[] Support(int[] k) => [.. Enumerable.Range(0, k.Length).Where(j => k[j] > 0)];

    /// <summary>Some coordinates are crowded into a corner, so that pairs share many digits.</summary>
    private static long[][] Draw(Random random, bool repeats)
    {
        int n = random.Next(2, 25);
        long[][] columns = [.. Enumerable.Range(0, 4).Select(_ => random.Next(5) == 0 ? 1 << 14 : Grid).Select(range =>
            Enumerable.Range(0, 3 * n).Select(_ => random.NextInt64(range)).Distinct().Take(n).ToArray())];
        long[] chosen = columns[random.Next(4)];
        chosen[0] = chosen[repeats ? 1 : 0];
        return [.. Enumerable.Range(0, n).Select(i => columns.Select(column => column[i]).ToArray())];
    }
}
