namespace SpecializedQmc.Tests.Transforms;

[Trait("Category", Checks.Kernel)]
public class BoxTests
{
    [Fact]
    public void A_volume_that_fits_is_found_whatever_the_order_of_the_sides() => Assert.All([1e-3, 1e3], first =>
        Assert.Equal(1, new Box(new double[240], [.. Enumerable.Repeat(first, 120), .. Enumerable.Repeat(1 / first, 120)]).Volume, 1e-13));

    [Theory]
    [InlineData(0.1, "10^-400, too small")]
    [InlineData(10, "10^400, too large")]
    public void A_volume_that_does_not_fit_is_an_error_and_the_box_still_works(double side, string message)
    {
        var box = new Box(new double[400], [.. Enumerable.Repeat(side, 400)]);
        Assert.Contains(message, Assert.Throws<OverflowException>(() => box.Volume).Message);
        Assert.Equal(400 * Math.Log(side), box.LogVolume, 1e-10);
        double[] point = [.. Enumerable.Repeat(0.5, 400)];
        box.Apply(point, point);
        Assert.All(point, x => Assert.Equal(side / 2, x));
    }

    [Theory]
    [InlineData(-0.5, 2)]
    [InlineData(double.NegativeInfinity, 2)]
    [InlineData(0.25, 3)]
    [InlineData(1.5, 5.999999999999999)]
    [InlineData(double.PositiveInfinity, 5.999999999999999)]
    [InlineData(double.NaN, double.NaN)]
    public void Any_input_gives_the_nearest_value_in_the_box_and_a_fixed_parameter_stays_fixed(double input, double expected)
    {
        const int Count = 19;
        double fixedValue = double.IsNaN(input) ? input : 7;
        var box = new Box([2, 7], [6, 7]);
        double[] inputs = [.. Enumerable.Repeat(input, 2 * Count)];
        Assert.Equal([expected, fixedValue], Checks.Guarded<double>(2, 0, span => box.Apply([input, input], span)));
        Assert.Equal(
            [.. Enumerable.Repeat(expected, Count), .. Enumerable.Repeat(fixedValue, Count)],
            Checks.Guarded<double>(2 * Count, 0, span => box.ApplyByDimension(inputs, span)));
        Assert.Equal(4, box.Volume);
    }
}
