using SpecializedQmc.Tests.Generator;

namespace SpecializedQmc.Tests.Quality;

public class BalancedTests
{
    private static readonly int[] UnseenSizes = [1050, 1700, 2600, 3900, 6400, 9500, 16_000, 27_000];
    private static readonly int[] Bases = [.. Enumerable.Range(2, 238).Where(Judge.IsPrime)];

    [Fact]
    public void Its_worst_pair_is_better_than_offsets()
    {
        Assert.InRange(UnseenSizes.Average(n => Worst(HaltonPermutation.Balanced, n) / Worst(HaltonPermutation.Offset, n)), 0.4, 0.8);

        static double Worst(HaltonPermutation permutation, int n) =>
            new Score52().Evaluate(PointSet.From(new HaltonSequence(52, permutation), 1, n), int.Log2(n - 1) + 1).Worst;
    }

    [Theory]
    [InlineData(12)]
    [InlineData(52)]
    public void Its_single_coordinates_are_about_as_even_as_offsets(int dimensions)
    {
        Assert.InRange(Ratio(HaltonPermutation.Balanced), 0.5, 1.2);
        Assert.True(Ratio(HaltonPermutation.Tuned) > 1.5);

        double Ratio(HaltonPermutation named) => UnseenSizes.Average(n => Variance(named, n) / Variance(HaltonPermutation.Offset, n));

        double Variance(HaltonPermutation named, int n) => Bases[..dimensions].Sum(b => ShiftedVariance(NamedPermutations.Of(named, b), n));
    }

    [Fact]
    public void The_search_finds_even_permutations_that_paste_into_an_attribute_and_can_be_extended()
    {
        var progress = new ProgressLog();
        SearchResult found = MultiplierSearch.BalancedHalton(10, [100, 300], passes: 2, options: new() { Progress = progress });
        progress.AssertRoseToOne();
        Assert.Empty(found.Multipliers);
        Assert.Equal(found.Attribute, MultiplierSearch.BalancedHalton(10, [100, 300], passes: 2, options: new() { Threads = 1 }).Attribute);
        Assert.Equal(found.Permutations, Setup.Of(new Harness($"{found} partial class Found;").Load().GetType("Found")).Permutations);

        int[] longer = [.. MultiplierSearch.BalancedHalton(11, [50], candidates: 1, keep: found).Permutations];
        Assert.Equal(found.Permutations, longer[..^31]);

        // With one candidate, the last is the most even, so no linear permutation and not Faure's can beat it.
        IEnumerable<int[]> linear = Enumerable.Range(1, 30).Select(f => Enumerable.Range(0, 31).Select(a => f * a % 31).ToArray());
        double best = linear.Append(NamedPermutations.Of(HaltonPermutation.Faure1992, 31)).Min(Unevenness);
        Assert.InRange(Unevenness(longer[^31..]), 0, best + 1e-9);

        static double Unevenness(int[] permutation) => Enumerable.Range(1, 30).Sum(n => ShiftedVariance(permutation, n, digits: 1));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => MultiplierSearch.BalancedHalton(1025, [10]));
        Assert.Throws<ArgumentException>("keep", () => MultiplierSearch.BalancedHalton(3, [10], keep: MultiplierSearch.Halton(2, [10])));
        SearchResult wider = MultiplierSearch.BalancedHalton(4, [10]);
        Assert.Throws<ArgumentException>("keep", () => MultiplierSearch.BalancedHalton(3, [10], keep: wider));
    }

    /// <summary>The variance of the sum of a coordinate's first n values under a digital shift, whose digits are independent.</summary>
    private static double ShiftedVariance(int[] permutation, int n, int digits = 20)
    {
        int b = permutation.Length;
        double variance = 0;
        for (double weight = 1; weight < Math.Min(Math.Pow(b, digits), 1e8); weight *= b)
        {
            // Whole cycles of this digit add the same for every shift, and the rest has these many of each value.
            double rest = n % (weight * b);
            double[] counts = [.. permutation.Select((_, a) => Math.Clamp(rest - a * weight, 0, weight))];
            variance += Enumerable.Range(0, b).Average(shift => Math.Pow(CentredSum(counts, shift) / (weight * b), 2));
        }

        return variance;

        double CentredSum(double[] counts, int shift)
        {
            double sum = 0;
            for (int a = 0; a < b && counts[a] > 0; a++)
            {
                sum += counts[a] * ((permutation[a] + shift) % b - (b - 1) / 2.0);
            }

            return sum;
        }
    }
}
