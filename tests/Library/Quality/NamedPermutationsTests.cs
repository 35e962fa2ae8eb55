namespace SpecializedQmc.Tests.Quality;

public class NamedPermutationsTests
{
    [Fact]
    public void The_permutations_and_factors_are_those_in_print()
    {
        Assert.Equal([0, 4, 2, 6, 1, 5, 3, 7], NamedPermutations.Of(HaltonPermutation.Faure1992, 8));
        Assert.Equal([3, 1, 0, 4, 2], NamedPermutations.Of(HaltonPermutation.Offset, 5));
        Assert.Equal([4, 9, 2, 7, 11, 6, 1, 5, 10, 3, 8, 12], NamedPermutations.Factors(FaureFactors.Faure1992, 12));
        Assert.Equal([7, 11, 3], NamedPermutations.Factors(FaureFactors.Offset, 3, digitBase: 13));
        Assert.Equal([1, 1, 1], NamedPermutations.Factors(FaureFactors.None, 3));
    }

    [Fact]
    public void Passed_back_as_your_own_they_give_the_same_points()
    {
        int[] bases = [2, 7, 641, 2423];
        Assert.All(Enum.GetValues<HaltonPermutation>(), named => Assert.Equal(
            new HaltonSequence(4, named, bases: bases).Take(5000, 3000),
            new HaltonSequence(4, bases: bases, permutations: [.. bases.SelectMany(b => NamedPermutations.Of(named, b))]).Take(5000, 3000)));
        Assert.Equal(
            new HaltonSequence(30, HaltonPermutation.Tuned).Take(0, 200),
            new HaltonSequence(30, HaltonPermutation.Faure1992, multipliers: NamedPermutations.Multipliers(HaltonPermutation.Tuned, 30))
                .Take(0, 200));
    }

    [Fact]
    public void What_does_not_exist_is_refused()
    {
        Assert.Throws<ArgumentException>("digitBase", () => NamedPermutations.Of(HaltonPermutation.Balanced, 4));
        Assert.ThrowsAny<ArgumentException>(() => NamedPermutations.Of(HaltonPermutation.Offset, 1));
        Assert.ThrowsAny<ArgumentException>(() => NamedPermutations.Multipliers(HaltonPermutation.Balanced, 4));
        Assert.ThrowsAny<ArgumentException>(() => NamedPermutations.Factors(FaureFactors.Offset, 5, digitBase: 5));
    }
}
