using ScottPlot;
using ScottPlot.Plottables;

namespace SpecializedQmc.Reports;

/// <summary>Charts of pairs of coordinates: the points of one pair, and the scores of all.</summary>
static class PairCharts
{
    private static readonly Color PointColor = Color.FromHex("#0072B2");

    public static void DrawPoints(Plot plot, double[] xs, double[] ys, string xName, string yName, float markerSize = 2)
    {
        plot.Add.ScatterPoints(xs, ys, PointColor).MarkerSize = markerSize;
        plot.Axes.SetLimits(0, 1, 0, 1);
        plot.HideGrid();
        Charts.LabelAxes(plot, xName, yName);
    }

    /// <summary>A square for each pair, whose colour runs from <paramref name="lowest"/> to <paramref name="highest"/>.</summary>
    public static Plot HeatMap(IEnumerable<ProjectionScore> pairs, int dimensions, double lowest, double highest)
    {
        // NaN leaves a square blank: the diagonal, and any pair that was not scored.
        double[,] scores = new double[dimensions, dimensions];
        for (int row = 0; row < dimensions; row++)
        {
            for (int column = 0; column < dimensions; column++)
            {
                scores[row, column] = double.NaN;
            }
        }

        foreach (ProjectionScore pair in pairs)
        {
            double shown = Math.Min(pair.Score, highest);
            scores[pair.Coordinates[0], pair.Coordinates[1]] = shown;
            scores[pair.Coordinates[1], pair.Coordinates[0]] = shown;
        }

        var plot = new Plot();
        Heatmap map = plot.Add.Heatmap(scores);
        map.FlipVertically = true;
        map.ManualRange = new(lowest, highest);
        map.Colormap = new ScottPlot.Colormaps.Viridis();
        plot.Add.ColorBar(map);
        plot.Axes.Margins(0, 0);
        plot.HideGrid();
        return plot;
    }
}
