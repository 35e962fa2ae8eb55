using PaperStudy;

namespace SpecializedQmc.Tests.Examples.Study;

public class RankTests
{
    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1.5, 0.75)]
    [InlineData(3, 0.375)]
    [InlineData(9, 0)]
    public void An_error_beats_the_larger_ones_and_half_of_the_equal_ones(double error, double share) =>
        Assert.Equal(share, Ranks.ShareBeaten(error, [4, 1, 3, 2]));

    [Fact]
    public void A_mark_is_ranked_by_its_mean_squared_error()
    {
        // One batch of 25 replicates has the MSE 1 and the other 9, so together they have 5.
        double[] means = [.. Enumerable.Repeat(1.0, 25), .. Enumerable.Repeat(-3.0, 25)];
        Mark mark = Mark.Place(Variant.MonteCarlo, new Output("zero", Exact: 0), means, draws: [2, 4, 6, 20]);
        Assert.Equal(5, mark.Error.Value, 1e-12);
        Assert.Equal(0.5, mark.Beats.Value);
        Assert.Equal(0.5, mark.LowQuartileChance);
    }

    [Fact]
    public void A_rank_correlation_follows_Spearmans_formula()
    {
        // The ranks of y are 2, 1, 4, 3, 5, so Σ d² = 4 in 1 − 6·Σ d² / (n(n² − 1)).
        Measured rho = Ranks.Correlation([1, 2, 3, 4, 5], [0.2, 0.1, 70, 3, 1e6]);
        Assert.Equal(1 - 6 * 4.0 / (5 * 24), rho.Value, 1e-12);
        Assert.True(rho.Covers(rho.Value) && rho.High < 1);
    }

    [Fact]
    public void Ties_take_their_mean_rank()
    {
        // The centred ranks are (−1, −1, 1, 1) and (−1.5, −0.5, 0.5, 1.5).
        Assert.Equal(4 / Math.Sqrt(4 * 5), Ranks.Correlation([7, 7, 8, 8], [1, 2, 3, 4]).Value, 1e-12);
    }

    [Fact]
    public void A_reversed_order_gives_minus_one_and_a_constant_gives_zero()
    {
        Assert.Equal(-1, Ranks.Correlation([1, 2, 3, 4], [9, 5, 2, 1]).Value, 1e-12);
        Assert.Equal(0, Ranks.Correlation([1, 1, 1, 1], [9, 5, 2, 1]).Value);
    }
}
