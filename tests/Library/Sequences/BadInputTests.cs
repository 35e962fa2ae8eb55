using SpecializedQmc.Tests.Annotated;

namespace SpecializedQmc.Tests.Sequences;

public class BadInputTests
{
    [Fact]
    public void A_bad_buffer_or_index_throws_before_anything_is_written()
    {
        var sequence = new Halton3();
        double[] doubles = [9, 9, 9, 9, 9, 9];
        float[] floats = [9, 9, 9, 9, 9, 9];
        Assert.Contains("multiple of 3", Assert.Throws<ArgumentException>(() => sequence.Fill(0, doubles.AsSpan(1))).Message);
        Assert.Throws<ArgumentException>(() => sequence.FillByDimension(0, floats.AsSpan(1)));
        Assert.Throws<ArgumentException>(() => sequence.GetPoint(0, doubles));
        Assert.Throws<ArgumentException>(() => { sequence.Points(0, 1, doubles.AsSpan(4)); });
        Assert.All([-1, sequence.Capacity - 1, long.MaxValue, long.MinValue], start =>
        {
            Assert.Throws<ArgumentOutOfRangeException>(() => sequence.Fill(start, doubles));
            Assert.Throws<ArgumentOutOfRangeException>(() => sequence.Fill(start, floats));
            Assert.Throws<ArgumentOutOfRangeException>(() => sequence.FillByDimension(start, doubles));
            Assert.Throws<ArgumentOutOfRangeException>(() => sequence.FillByDimension(start, floats));
            Assert.Throws<ArgumentOutOfRangeException>(() => { sequence.Points(start, 2); });
        });
        Assert.Throws<ArgumentOutOfRangeException>(() => sequence.GetCoordinate(sequence.Capacity, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => sequence.GetCoordinate(0, 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => { sequence.Points(0, -1); });
        sequence.Fill(sequence.Capacity, Span<double>.Empty);
        Assert.All(doubles.Concat(floats.Select(x => (double)x)), x => Assert.Equal(9, x));
    }

    [Fact]
    public void Randomness_needs_a_seed_and_replicates_need_randomness()
    {
        Assert.Equal("seed", Assert.Throws<ArgumentException>(() => new SobolSequence(2, randomization: Randomization.DigitalShift)).ParamName);
        Assert.Contains("no randomization", Assert.Throws<InvalidOperationException>(() => new Weeks().Replicate(0)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Market(1).Replicate(-1));
    }

    [Fact]
    public void A_cursor_works_with_a_buffer_of_one_point_and_has_no_point_before_or_after()
    {
        var sequence = new Halton3();
        List<double> seen = [];
        foreach (ReadOnlySpan<double> point in sequence.Points(10, 7, stackalloc double[4]))
        {
            seen.AddRange(point);
        }

        Assert.Equal(sequence.Take(10, 7), seen);
        Assert.Throws<ArgumentOutOfRangeException>(() => sequence.Points(0, 1).Current.Length);
    }

    [Fact]
    public void A_sequence_does_not_change_with_the_arrays_it_was_given()
    {
        int[] bases = [3, 1009];
        int[] multipliers = [2, 5];
        var sequence = new HaltonSequence(2, randomization: Randomization.DigitalShift, seed: 1, bases: bases, multipliers: multipliers);
        double[] before = sequence.Replicate(1).Take(0, 20);
        Array.Clear(bases);
        Array.Clear(multipliers);
        Assert.Equal(before, sequence.Replicate(1).Take(0, 20));
    }

    [Theory]
    [InlineData("Halton", 50_000)]
    [InlineData("Faure", 50_000)]
    [InlineData("Sobol", 21_201)]
    [InlineData("MonteCarlo", 50_000)]
    public void Dimension_limits_work_just_inside_and_refuse_cheaply_outside(string family, int limit)
    {
        QmcSequence sequence = new Setup(family, limit).Generic();
        Assert.True(sequence.Capacity >= 1L << 34);
        Checks.AllReadsAgree(sequence, sequence.Capacity - 5, 5, 0);
        Assert.All([limit + 1, int.MaxValue, 0, int.MinValue], dimensions =>
            Assert.InRange(Checks.Allocated(() => Assert.Throws<ArgumentException>(() => new Setup(family, dimensions).Generic())), 0, 100_000));
    }

    [Theory]
    [InlineData(Randomization.DigitalShift)]
    [InlineData(Randomization.DigitPermutation)]
    [InlineData(Randomization.LinearScramble)]
    [InlineData(Randomization.NestedScramble)]
    public void Scrambled_halton_in_ten_thousand_dimensions_takes_tens_of_megabytes(Randomization randomization) =>
        Assert.InRange(Checks.Allocated(() => new HaltonSequence(10_000, randomization: randomization, seed: 1).Take(0, 5)), 0, 40_000_000);
}
