using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Sequences;

/// <summary>Each test does what a message says, and demands that it then works.</summary>
public class AdviceTests
{
    [Theory]
    [InlineData(1, "such as")]
    [InlineData(9, "such as")]
    [InlineData(1 << 20, "such as")]
    [InlineData(int.MaxValue, "at most")]
    public void The_advised_faure_base_is_accepted(int wrong, string before)
    {
        int advised = (int)Advised(() => new FaureSequence(2, digitBase: wrong), before);
        Assert.Equal(1.0 / advised, new FaureSequence(2, digitBase: advised).GetCoordinate(1, 0), 1e-15);
    }

    [Theory]
    [InlineData(2001, 2, "2001000 projections")]
    [InlineData(40, 32, "76904685 projections")]
    [InlineData(50_000, 20, "More than 10^12 projections")]
    public void Too_many_projections_are_counted_truly_and_the_advised_window_is_the_widest(int dimensions, int size, string count)
    {
        Assert.StartsWith(count, Assert.Throws<ArgumentException>(() => new CbEvaluator(dimensions, projectionSize: size)).Message);
        int window = (int)Advised(() => new CbEvaluator(dimensions, projectionSize: size), "window of at most");
        Assert.Equal(dimensions, new CbEvaluator(dimensions, projectionSize: size, window: window).Dimensions);
        Assert.Throws<ArgumentException>(() => new CbEvaluator(dimensions, projectionSize: size, window: window + 1));
    }

    [Fact]
    public void The_advised_projection_size_is_accepted() =>
        Assert.Equal(35, new CbEvaluator(35, projectionSize: (int)Advised(() => new CbEvaluator(35, projectionSize: 40), "from 1 to")).Dimensions);

    [Fact]
    public void The_advised_piece_size_is_accepted()
    {
        long size = Advised(() => new IntegrationPlan(1L << 45, 1000), "at least");
        Assert.InRange(new IntegrationPlan(1L << 45, 1000, size).PieceCount, 1 << 23, 1 << 24);
        Assert.Contains("fewer points", Assert.Throws<ArgumentOutOfRangeException>(() => new IntegrationPlan(long.MaxValue, 100_000)).Message);
    }

    [Fact]
    public void Messages_name_a_parameter_that_the_method_has()
    {
        var sequence = new MonteCarloSequence(1, 1);
        Assert.Throws<ArgumentException>("y", () => Dependence.Gamma(0.5, 2, 2));
        Assert.Throws<ArgumentException>("keep", () => MultiplierSearch.Halton(3, [10], keep: [2]));
        Assert.Throws<ArgumentOutOfRangeException>(
            "sampleSizes", () => Integrator.IntegrateAtSizes(sequence, Integrand.FromPoint(x => x[0]), [long.MaxValue], 2));
    }

    private static long Advised(Func<object> wrong, string before) =>
        Regex.Match(Assert.ThrowsAny<ArgumentException>(wrong).Message, $@"{before} (\d+)").Groups[1].Value.As<long>();
}
