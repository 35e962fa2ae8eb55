using SpecializedQmc.Tests.Annotated;

namespace SpecializedQmc.Tests.Sequences;

[Trait("Category", Checks.Kernel)]
public class KnownPointTests
{
    public static TheoryData<Randomization> Randomizations => [.. Setup.Randomizations];

    [Fact]
    public void A_float_that_would_round_to_one_stays_below_it()
    {
        float[] point = new float[1];
        new VanDerCorput().GetPoint((1 << 25) - 1, point);
        Assert.Equal(MathF.BitDecrement(1), point[0]);
    }

    [Fact]
    public void Powers_of_the_base_and_far_indices_have_all_their_digits()
    {
        AssertClose([1.0 / 343], [new HaltonSequence(4).GetCoordinate(49, 3)]);
        AssertClose([1.0 / 729], [new Halton3().GetCoordinate(243, 1)]);
        AssertClose([145042199 / Math.Pow(2, 40), 895163377600 / Math.Pow(3, 26), 6056 / Math.Pow(5, 18)], new Halton3().Take(1_000_000_000_000, 1));
    }

    [Fact]
    public void Offset_in_base_two_lies_just_below_the_edges() =>
        Assert.Equal(new[] { 1, 0.5, 0.75, 0.25 }.Select(edge => edge - Math.ScaleB(1, -52)), new HaltonSequence(1, HaltonPermutation.Offset).Take(0, 4));

    [Fact]
    public void Faure_has_the_textbook_points_and_bases()
    {
        AssertClose([.. new[] { 1, 4, 7, 4, 7, 1, 7, 1, 4 }.Select(n => n / 9.0)], new Faure3().Take(3, 3));
        AssertClose([1 / 27.0, 16 / 27.0, 13 / 27.0], new Faure3().Take(9, 1));
        Assert.Equal([2, 2, 3, 5, 5, 7], Enumerable.Range(1, 6).Select(s => Math.Round(1 / new FaureSequence(s).GetCoordinate(1, 0))));
    }

    [Fact]
    public void Sobol_has_the_textbook_points_in_both_orders()
    {
        Assert.Equal([0, 0, 0.5, 0.5, 0.25, 0.75, 0.75, 0.25], new SobolSequence(2).Take(0, 4));
        Assert.Equal([0, 0, 0.5, 0.5, 0.75, 0.25, 0.25, 0.75], new SobolSequence(2, PointOrder.GrayCode).Take(0, 4));
        Assert.Equal([Math.ScaleB(1, -33), Math.ScaleB(4294967297, -33)], new SobolSequence(2).Take(1L << 32, 1));
    }

    [Theory]
    [MemberData(nameof(Randomizations))]
    public void Adding_dimensions_changes_no_halton_or_sobol_coordinate(Randomization randomization) => Assert.All(["Halton", "Sobol"], family =>
        Assert.Equal(new Setup(family, 5, randomization).Generic(3).Take(1234, 1), new Setup(family, 150, randomization).Generic(3).Take(1234, 1)[..5]));

    [Theory]
    [MemberData(nameof(Randomizations))]
    public void Every_elementary_interval_holds_one_point(Randomization randomization)
    {
        foreach (PointOrder order in Enum.GetValues<PointOrder>())
        {
            Setup faure = new("Faure", 3, randomization) { Order = order };
            AssertNet(faure, 3, 4);
            AssertNet(faure with { Base = 5, Factors = FaureFactors.Faure1992 }, 5, 3);
            AssertNet(faure with { Base = 5, Factors = FaureFactors.Offset }, 5, 3);
            AssertNet(faure with { Multipliers = [2, 1, 2] }, 3, 4);
            AssertNet(faure with { Matrices = [1, 0, 2, 2, 2, 0, 1, 1, 1, 0, 0, 2] }, 3, 4);
            AssertNet(new("Sobol", 2, randomization) { Order = order }, 2, 14);
        }

        Setup halton = new("Halton", 3, randomization);
        Setup[] haltons = [.. Enum.GetValues<HaltonPermutation>().Select(p => halton with { Permutation = p }), halton with { Multipliers = [1, 2, 3] }, halton with { Permutations = [1, 0, 1, 2, 0, 3, 1, 4, 0, 2] }];
        Assert.All(haltons, setup => AssertOnePerCell(setup.Generic(5).Take(1001, 8 * 9 * 25), [8, 9, 25]));
        AssertOnePerCell((halton with { Dimensions = 2, Bases = [53, 641] }).Generic(5).Take(17, 53 * 641), [53, 641]);
    }

    [Fact]
    public void First_use_from_eight_threads_gives_the_bits_of_a_serial_run()
    {
        double[][] results = new double[8][];
        var shared = new HaltonSequence(200, HaltonPermutation.Offset, Randomization.DigitalShift, seed: 0);
        using var barrier = new Barrier(8);
        Thread[] threads = [.. Enumerable.Range(0, 8).Select(i => new Thread(() =>
        {
            barrier.SignalAndWait();
            results[i] = [.. new UsedOnce(seed: 0).Take(0, 100), .. shared.Take(0, 100)];
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        double[] expected = [.. Setup.Of(typeof(UsedOnce)).Generic(0).Take(0, 100), .. new HaltonSequence(200, HaltonPermutation.Offset, Randomization.DigitalShift, seed: 0).Take(0, 100)];
        Assert.All(results, result => Assert.Equal(expected, result));
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 2 * (Math.BitIncrement(a) - a));

    private static void AssertNet(Setup setup, int b, int m)
    {
        int n = (int)Judge.Power(b, m);
        double[] points = setup.Generic(7).Take(2 * n, n);
        Assert.All(PairJudge.Vectors(setup.Dimensions, m).Where(k => k.Sum() == m), k => AssertOnePerCell(points, [.. k.Select(level => Judge.Power(b, level))]));
    }

    /// <summary>The nudge is more than rounding and less than the last digit.</summary>
    private static void AssertOnePerCell(double[] points, long[] cells) => Assert.Equal(
        points.Length / cells.Length,
        points.Chunk(cells.Length).Select(point => point.Select((x, j) => (long)((x + (long.IsPow2(cells[j]) ? 0 : 4e-16)) * cells[j])).Aggregate((a, c) => a << 20 | c)).Distinct().Count());
}

[Halton(9, Randomization = Randomization.NestedScramble)]
internal sealed partial class UsedOnce;
