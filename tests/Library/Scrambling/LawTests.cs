using MathNet.Numerics.Distributions;

namespace SpecializedQmc.Tests.Scrambling;

/// <summary>Seeded statistical tests of the laws that the theory needs. Each fails by chance about once in 10^5 choices of seed.</summary>
public class LawTests
{
    private const double Significance = 1e-5;

    public static TheoryData<Randomization, int> ScramblesAndBases => Cross([Randomization.LinearScramble, Randomization.NestedScramble], [2, 3, 5, 53]);

    public static TheoryData<Randomization, int> AllAndBases => Cross(Setup.Randomizations[1..], [2, 3, 13, 263]);

    [Theory]
    [MemberData(nameof(AllAndBases))]
    public void Leading_and_deep_digits_are_uniform_over_seeds(Randomization randomization, int b)
    {
        QmcSequence[] sequences = [.. Enumerable.Range(0, 3000).Select(seed => VanDerCorput(b, randomization, seed))];
        int m = Judge.Precision(b);
        foreach (long index in (long[])[0, 12345])
        {
            Assert.All([0, 1, m / 2, m - 1], r => AssertUniform(sequences.Select(sequence => Digit(sequence, index, b, r)), b));
        }
    }

    [Theory]
    [InlineData("Halton")]
    [InlineData("Faure")]
    [InlineData("Sobol")]
    [InlineData("MonteCarlo")]
    public void Coordinates_replicates_and_consecutive_seeds_are_independent(string family) => Assert.All(Setup.Randomizations[1..], randomization =>
    {
        var setup = new Setup(family, 3, randomization);
        QmcSequence parent = setup.Generic(0);
        double[][] seeds = [.. Enumerable.Range(0, 2000).Select(seed => setup.Generic(seed).Take(77, 1))];
        double[][] replicates = [.. Enumerable.Range(0, 2000).Select(replicate => parent.Replicate(replicate).Take(77, 1))];
        AssertUniform(seeds.Select(x => Cell(x[0], x[2])), 64);
        AssertUniform(seeds.Chunk(2).Select(pair => Cell(pair[0][1], pair[1][1])), 64);
        AssertUniform(seeds.Chunk(2).Select(pair => Cell(pair[0][2], pair[1][1])), 64);
        AssertUniform(replicates.Chunk(2).Select(pair => Cell(pair[0][1], pair[1][1])), 64);
        AssertUniform(replicates.Zip(seeds, (x, y) => Cell(x[0], y[0])), 64);

        static int Cell(double x, double y) => (int)(8 * x) * 8 + (int)(8 * y);
    });

    [Theory]
    [MemberData(nameof(AllAndBases))]
    public void Every_pair_keeps_its_shared_digits(Randomization randomization, int b)
    {
        QmcSequence sequence = VanDerCorput(b, randomization, 9);
        int m = Judge.Precision(b);
        long[] indices = [.. Enumerable.Range(0, 30), .. Enumerable.Range(1, m - 1).SelectMany(r => new[] { Judge.Power(b, r), Judge.Power(b, r) + 7, 2 * Judge.Power(b, r) - 1 })];
        int[][] digits = [.. indices.Select(index => Enumerable.Range(0, m).Select(r => Digit(sequence, index, b, r)).ToArray())];
        for (int p = 0; p < indices.Length; p++)
        {
            for (int q = 0; q < p; q++)
            {
                Assert.Equal(Enumerable.Range(1, m).Count(r => (indices[p] - indices[q]) % Judge.Power(b, r) == 0), digits[p].AsSpan().CommonPrefixLength(digits[q]));
            }
        }
    }

    [Theory]
    [MemberData(nameof(ScramblesAndBases))]
    public void A_pair_gets_distinct_uniform_digits_where_it_parts_and_independent_ones_after(Randomization randomization, int b)
    {
        QmcSequence[] sequences = [.. Enumerable.Range(0, b == 53 ? 20_000 : 3000).Select(seed => VanDerCorput(b, randomization, seed))];
        int m = Judge.Precision(b);

        // The first index either has ended where the two part, or goes on.
        foreach ((int gamma, int digit) in ((int, int)[])[(0, 0), (1, 1), (m / 4, 0), (m / 4, b - 1), (m - 2, 1)])
        {
            long first = (gamma > 0 ? 1 : 0) + digit * Judge.Power(b, gamma);
            long second = first + ((digit + 1) % b - digit) * Judge.Power(b, gamma);
            AssertUniform(sequences.Select(q => DistinctPair(Digit(q, first, b, gamma), Digit(q, second, b, gamma), b)), b * (b - 1));
            Assert.All([gamma + 1, m - 1], r => AssertUniform(sequences.Select(q => Digit(q, first, b, r) * b + Digit(q, second, b, r)), b * b));
        }
    }

    [Theory]
    [InlineData(Randomization.LinearScramble, 2, 8)]
    [InlineData(Randomization.LinearScramble, 3, 9)]
    [InlineData(Randomization.LinearScramble, 5, 5)]
    [InlineData(Randomization.LinearScramble, 53, 53)]
    [InlineData(Randomization.NestedScramble, 2, 8)]
    [InlineData(Randomization.NestedScramble, 2, 16384)]
    [InlineData(Randomization.NestedScramble, 3, 2187)]
    [InlineData(Randomization.NestedScramble, 5, 625)]
    [InlineData(Randomization.NestedScramble, 6, 216)]
    [InlineData(Randomization.NestedScramble, 53, 2809)]
    [InlineData(Randomization.NestedScramble, 263, 263)]
    public void The_mean_of_a_net_has_variance_one_over_twelve_n_cubed(Randomization randomization, int b, int n)
    {
        // Under linear scrambling one draw in about n carries the variance, so it needs more draws and slack.
        bool linear = randomization == Randomization.LinearScramble;
        Estimate estimate = Integrator.Integrate(VanDerCorput(b, randomization, 1), x => x[0], n, linear ? 40_000 : 4000);
        Assert.InRange(estimate.MeanSquaredError(0.5) * 12 * n * n * n, linear ? 0.8 : 0.9, linear ? 1.2 : 1.1);
    }

    [Theory]
    [InlineData("Sobol", 2, 64, 16384)]
    [InlineData("Faure", 3, 81, 19683)]
    public void Variance_falls_as_n_to_the_minus_three_on_a_smooth_integrand(string family, int b, long few, long many)
    {
        QmcSequence sequence = new Setup(family, 2, Randomization.NestedScramble) { Base = b }.Generic(4);
        var estimates = Integrator.IntegrateAtSizes(sequence, Integrand.FromPoint(x => Math.Exp(x[0] + x[1])), [few, many], 300);

        // The factor log n of two dimensions takes a little off the slope.
        Assert.InRange(Math.Log(estimates[1][0].Variance / estimates[0][0].Variance) / Math.Log((double)many / few), -3.1, -2.75);
    }

    [Theory]
    [InlineData(3, 6)]
    [InlineData(4, 24)]
    [InlineData(5, 120)]
    [InlineData(6, 720)]
    [InlineData(7, 5040)]
    public void All_permutations_occur_evenly_among_the_prefixes_of_one_seed(int b, int count)
    {
        QmcSequence sequence = VanDerCorput(b, Randomization.NestedScramble, 3);
        int[] codes = [.. Enumerable.Range(0, 100_000).Select(prefix => Images(sequence, b, 11, prefix, b).Aggregate(0, (code, image) => code * b + image))];
        int[] kinds = [.. codes.Distinct().Order()];
        Assert.Equal(count, kinds.Length);
        AssertUniform(codes.Select(code => Array.BinarySearch(kinds, code)), count);
    }

    [Theory]
    [InlineData(11, 6)]
    [InlineData(53, 4)]
    [InlineData(131, 3)]
    [InlineData(263, 3)]
    public void Larger_bases_have_the_pair_law_within_a_seed_and_are_not_affine(int b, int level)
    {
        QmcSequence sequence = VanDerCorput(b, Randomization.NestedScramble, 3);
        AssertUniform(Enumerable.Range(0, Math.Max(20_000, 6 * b * b)).Select(prefix => Images(sequence, b, level, prefix, 3)).Select(t => DistinctPair(t[1], t[2], b)), b * (b - 1));

        // An affine map would keep the ratio of differences fixed; a uniform permutation spreads it over all but 0 and 1.
        int[] inverses = [.. Enumerable.Range(0, b).Select(x => (int)System.Numerics.BigInteger.ModPow(x, b - 2, b))];
        AssertUniform(
            Enumerable.Range(0, 6000).Select(seed => Images(VanDerCorput(b, Randomization.NestedScramble, seed), b, 1, 1, 4)).Select(t => (t[3] - t[1] + b) * inverses[(t[2] - t[1] + b) % b] % b - 2),
            b - 2);
    }

    [Theory]
    [InlineData(2, 8)]
    [InlineData(2, 12)]
    [InlineData(2, 17)]
    [InlineData(2, 30)]
    [InlineData(3, 12)]
    [InlineData(13, 5)]
    public void The_permutation_depends_on_every_digit_of_the_prefix_and_on_its_length(int b, int level)
    {
        QmcSequence[] sequences = [.. Enumerable.Range(0, 2500).Select(seed => VanDerCorput(b, Randomization.NestedScramble, seed))];
        Assert.All(Enumerable.Range(0, level), r => AssertUniform(sequences.Select(q => Digit(q, 1, b, level) * b + Digit(q, 1 + Judge.Power(b, r), b, level)), b * b));
        AssertUniform(sequences.Select(q => Digit(q, 1, b, level) * b + Digit(q, 1, b, level + 1)), b * b);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1 << 9)]
    [InlineData(1 << 29)]
    public void The_xor_of_four_points_tells_linear_from_nested(long step)
    {
        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            Assert.Equal(0, Xor(Randomization.LinearScramble, seed));
            Assert.NotEqual(0, Xor(Randomization.NestedScramble, seed));
        });

        long Xor(Randomization randomization, int seed) =>
            Enumerable.Range(0, 4).Aggregate(0L, (xor, i) => xor ^ (long)Math.ScaleB(new SobolSequence(2, randomization: randomization, seed: seed).GetCoordinate(i * step, 1), 52));
    }

    private static TheoryData<Randomization, int> Cross(Randomization[] randomizations, int[] bases)
    {
        TheoryData<Randomization, int> data = [];
        Array.ForEach(randomizations, randomization => Array.ForEach(bases, b => data.Add(randomization, b)));
        return data;
    }

    private static HaltonSequence VanDerCorput(int b, Randomization randomization, long seed) => new(1, randomization: randomization, seed: seed, bases: [b]);

    private static int Digit(QmcSequence sequence, long index, int b, int r) =>
        (int)((long)Math.Round(sequence.GetCoordinate(index, 0) * sequence.Capacity) / (sequence.Capacity / Judge.Power(b, r + 1)) % b);

    private static int[] Images(QmcSequence sequence, int b, int level, long prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(digit => Digit(sequence, prefix + digit * Judge.Power(b, level), b, level))];

    private static int DistinctPair(int first, int second, int b) => first * (b - 1) + (second - first + b) % b - 1;

    private static void AssertUniform(IEnumerable<int> values, int cells)
    {
        int[] counts = new int[cells];
        foreach (int value in values)
        {
            counts[value]++;
        }

        double expected = counts.Average();
        double p = 1 - ChiSquared.CDF(cells - 1, counts.Sum(count => (count - expected) * (count - expected) / expected));
        Assert.True(p > Significance, $"The chi-squared test over {cells} cells has p = {p}.");
    }
}
