using Insurer;
using SkiaSharp;

namespace SpecializedQmc.Tests.Examples;

public class InsurerTests
{
    private static readonly RiskReport Report = RiskReport.Compute(seed: 1);

    [Fact]
    public void Independent_years_pass_the_value_at_risk_as_often_as_it_says()
    {
        const int Years = 200_000;
        var random = new Random(1);
        var model = new YearlyLoss();
        double[] losses = [.. Enumerable.Range(0, Years).Select(
            _ => model.Evaluate([.. Enumerable.Range(0, YearlyLoss.Inputs).Select(_ => random.NextDouble())]))];
        Assert.All(Report.RareYears, year =>
        {
            double expected = Years / year.Period;
            Assert.Equal(expected, losses.Count(loss => loss > year.ValueAtRisk.Mean), 4 * Math.Sqrt(expected));
        });
    }

    [Fact]
    public void The_figure_has_bars_of_both_colours()
    {
        using SKBitmap figure = SKBitmap.Decode(Figure.Png(Report));
        SKColor[] pixels = figure.Pixels;
        Assert.All(
            [ScottPlot.Colors.C0, ScottPlot.Colors.C1], color => Assert.True(pixels.Count(pixel => pixel == color.ToSKColor()) > 10_000));
    }
}
