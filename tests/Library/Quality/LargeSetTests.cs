namespace SpecializedQmc.Tests.Quality;

/// <summary>Sets too large for <see cref="PairJudge"/>, judged by counting the points in every cell.</summary>
[Trait("Category", Checks.Kernel)]
public class LargeSetTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(60_000)]
    [InlineData(67_000)]
    public void Bounded_binary_pairs_are_exact_when_their_number_passes_32_bits(int inCorner)
    {
        const int Bound = 7;
        double[] values = new MonteCarloSequence(2, seed: 3).Take(0, 70_001);
        for (int i = 0; i < 2 * inCorner; i++)
        {
            // The first coordinate is crowded at every level and the second at a few, so that the worst k is not a tie.
            values[i] /= int.IsEvenInteger(i) ? 1 << Bound : 8;
        }

        ProjectionScore score = new CbEvaluator(2).Evaluate(PointSet.From(values, 2), Bound).WorstProjection;
        int[] worst = PairJudge.Vectors(2, Bound).Skip(1).MaxBy(k => CountedCb(values, [2, 2], k));
        Assert.Equal(worst, score.Levels);
        Assert.Equal(1, score.Score / CountedCb(values, [2, 2], worst), 1e-14);
    }

    [Theory]
    [InlineData(2, 17, 3)]
    [InlineData(19, 16, 2)]
    public void Each_pair_of_coordinates_is_counted_in_its_own_bases(int first, int second, int third)
    {
        const int Bound = 5;
        int[] bases = [first, second, third];
        double[] values = new MonteCarloSequence(3, seed: 4).Take(0, 33_000);
        double expected = PairJudge.Vectors(3, Bound)
            .Where(k => k.Count(level => level > 0) == 2)
            .Average(k => CountedCb(values, bases, k));

        // One thread takes the projections in turn, and so reuses what it made for the one before.
        var options = new RunOptions { Threads = 1 };
        CbCriterion criterion = new CbEvaluator(3, bases: bases).Evaluate(PointSet.From(values, 3), Bound, CbDefinition.Written, options);
        Assert.Equal(expected, criterion.Mean, 1e-13);
    }

    [Fact]
    public void A_budget_that_release_1_0_accepted_is_still_enough()
    {
        PointSet points = PointSet.From(new HaltonSequence(3), 1, 70_000);
        var evaluator = new CbEvaluator(3, digitBase: 2, projectionSize: 2);
        Assert.Equal(0.9999857214286735, evaluator.Evaluate(points, maxLevel: 17, budget: 3_640_000).Worst);
    }

    [Fact]
    public void Of_many_equal_values_the_first_two_are_named()
    {
        double[] values = new MonteCarloSequence(1, seed: 5).Take(0, 1000);
        for (int i = 30; i < values.Length; i += 7)
        {
            values[i] = 0.25;
        }

        RepeatedValue repeat = Dependence.CheckCqe(PointSet.From(values, 1), [2]).Repeat;
        Assert.Equal((30, 37), (repeat.FirstPoint, repeat.SecondPoint));
    }

    private static double CountedCb(double[] values, int[] bases, int[] k)
    {
        long[] cells = [.. bases.Select((radix, j) => (long)Math.Pow(radix, k[j]))];
        int n = values.Length / bases.Length;
        double pairs = Enumerable.Range(0, n).CountBy(CellOf).Sum(cell => cell.Value * (cell.Value - 1.0));
        return cells.Aggregate((a, b) => a * b) * pairs / n / (n - 1);

        long CellOf(int point)
        {
            long cell = 0;
            for (int j = 0; j < bases.Length; j++)
            {
                cell = cell * cells[j] + (long)(values[point * bases.Length + j] * cells[j]);
            }

            return cell;
        }
    }
}
