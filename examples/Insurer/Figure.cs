using ScottPlot;
using ScottPlot.Plottables;
using SpecializedQmc;

namespace Insurer;

/// <summary>The tail of the loss beside the causes of its variance, each with its 95 % intervals.</summary>
static class Figure
{
    private const int Width = 1440;
    private const int Height = 480;
    private const double BarWidth = 0.38;

    public static byte[] Png(RiskReport report)
    {
        var figure = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        figure.AddPlots(2);
        DrawTail(figure.GetPlot(0), report.RareYears);
        DrawIndices(figure.GetPlot(1), report.Indices);
        return figure.Render(Width, Height).GetImageBytes(ImageFormat.Png);
    }

    private static void DrawTail(Plot plot, RareYear[] years)
    {
        double[] places = [.. years.Select(year => Math.Log10(year.Period))];
        AddCurve("Value at risk", Colors.C0, [.. years.Select(year => year.ValueAtRisk)]);
        AddCurve("Expected shortfall", Colors.C1, [.. years.Select(year => year.Shortfall)]);
        plot.Axes.Bottom.SetTicks(places, [.. years.Select(year => $"{year.Period}")]);
        plot.Title("Rare years, with 95 % intervals");
        plot.XLabel("Once in this many years");
        plot.YLabel("Loss in millions");
        plot.ShowLegend(Alignment.UpperLeft);

        void AddCurve(string name, Color color, Estimate[] estimates)
        {
            FillY band = plot.Add.FillY(
                places,
                [.. estimates.Select(estimate => estimate.ConfidenceInterval().Low)],
                [.. estimates.Select(estimate => estimate.ConfidenceInterval().High)]);
            band.FillColor = color.WithAlpha(0.3);
            band.LineWidth = 0;
            plot.Add.Scatter(places, estimates.Select(estimate => estimate.Mean).ToArray(), color).LegendText = name;
        }
    }

    private static void DrawIndices(Plot plot, SensitivityIndices indices)
    {
        AddBars("Alone (first-order)", Colors.C0, indices.First, shift: -BarWidth / 2);
        AddBars("With others too (total)", Colors.C1, indices.Total, shift: BarWidth / 2);
        plot.Axes.Bottom.SetTicks(Generate.Consecutive(YearlyLoss.Inputs), YearlyLoss.InputNames);
        plot.Axes.Margins(bottom: 0);
        plot.Title("What causes the variance, with 95 % intervals");
        plot.YLabel("Share of the variance");
        plot.ShowLegend(Alignment.UpperRight);

        void AddBars(string name, Color color, IReadOnlyList<Estimate> shares, double shift)
        {
            Bar[] bars = [.. shares.Select((share, input) => new Bar
            {
                Position = input + shift,
                Size = BarWidth,
                Value = share.Mean,
                Error = share.ConfidenceInterval().High - share.Mean,
                FillColor = color,
            })];
            plot.Add.Bars(bars).LegendText = name;
        }
    }
}
