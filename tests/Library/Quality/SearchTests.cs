using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Quality;

public class SearchTests
{
    private static readonly int[] UnsearchedSizes =
        [1000, 1300, 1800, 2500, 3300, 4096, 6000, 7000, 10_000, 14_000, 20_000, 24_000, 30_000];

    [Theory]
    [InlineData("Halton")]
    [InlineData("Faure")]
    public void The_last_multiplier_is_the_best_for_the_others_and_the_result_pastes_into_an_attribute(string family)
    {
        var progress = new ProgressLog();
        SearchResult result = Search(new() { Progress = progress });
        progress.AssertRoseToOne();
        Assert.Equal(result.Multipliers, Search(new() { Threads = 1 }).Multipliers);

        var setup = Setup.Of(new Harness($"{result.Attribute} partial class Found;").Load().GetType("Found"));
        Assert.Equal(result.Multipliers, setup.Multipliers);
        IEnumerable<int> lastMultipliers = Enumerable.Range(1, family == "Halton" ? 16 : 6);
        double leastCost = lastMultipliers.Min(f => Cost(setup with { Multipliers = [.. setup.Multipliers[..^1], f] }, 100, 300));
        Assert.Equal(leastCost, Cost(setup, 100, 300), 1e-9);
        Assert.True(Cost(setup, 100, 300) < Cost(setup with { Multipliers = null }, 100, 300));

        SearchResult Search(RunOptions options) => family == "Halton"
            ? MultiplierSearch.Halton(7, [100, 300], passes: 2, options: options)
            : MultiplierSearch.Faure(7, [100, 300], passes: 2, options: options);
    }

    [Fact]
    public void Bad_search_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>(() => MultiplierSearch.Halton(3, []));
        Assert.Throws<ArgumentException>(() => MultiplierSearch.Halton(3, [(1 << 22) + 1]));
        Assert.Throws<ArgumentException>(() => MultiplierSearch.Faure(3, [10], keep: [0]));
    }

    [Fact]
    public void Kept_multipliers_stay_and_large_sizes_are_scored_exactly()
    {
        int[] found = [.. MultiplierSearch.Faure(7, [70_000], keep: [1, 2, 3, 4, 5, 6]).Multipliers];
        Assert.Equal([1, 2, 3, 4, 5, 6], found[..6]);
        Setup setup = new("Faure", 7);
        Assert.Equal(Enumerable.Range(1, 6).MinBy(f => Cost(setup with { Multipliers = [.. found[..6], f] }, 70_000)), found[6]);
    }

    [Theory]
    [InlineData(2809)]
    [InlineData(5000)]
    public void Tuned_beats_the_papers_best_by_a_margin(int n)
    {
        CbCriterion tuned = Score(HaltonPermutation.Tuned, n);
        Assert.InRange(tuned.Worst, 1, 3.3);
        Assert.InRange(tuned.Mean, 1, 1.15);
    }

    [Fact]
    [Trait("Category", Checks.Slow)]
    public void Tuned_beats_offset_at_sizes_that_were_not_searched() => Assert.All(UnsearchedSizes, n =>
    {
        (CbCriterion tuned, CbCriterion offset) = (Score(HaltonPermutation.Tuned, n), Score(HaltonPermutation.Offset, n));
        Assert.True(tuned.Worst < offset.Worst && tuned.Mean < offset.Mean, $"{tuned} against {offset}");
    });

    private static double Cost(Setup setup, params int[] sizes) => sizes.Sum(n =>
    {
        CbCriterion criterion = new CbEvaluator(7).Evaluate(PointSet.From(setup.Generic(), 0, n), int.Log2(n) + 1);
        return criterion.Projections.Sum(p => Math.Pow(p.Score, 4));
    });

    private static CbCriterion Score(HaltonPermutation permutation, int n) =>
        new Score52().Evaluate(PointSet.From(new HaltonSequence(52, permutation), 1, n), int.Log2(n - 1) + 1);
}
