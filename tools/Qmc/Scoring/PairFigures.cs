using ScottPlot;
using ScottPlot.Plottables;
using SpecializedQmc.Reports;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The figures of a report. The text above each repeats its names, for scripts that the machine has no font for.</summary>
static class PairFigures
{
    private const int MapWidth = 820;
    private const int MapHeight = 720;

    /// <summary>Beyond this, a pair would get less than a pixel.</summary>
    private const int MostMapped = 512;

    private const int MostNamedTicks = 32;
    private const int LongestLabel = 24;
    private const float TickLabelSize = 12;

    private const int ScatterSize = 560;

    /// <summary>More points, or more lines, would make a figure one colour.</summary>
    private const int MostDrawnPoints = 1 << 15;
    private const int MostDrawnParts = 128;

    private const long ScrambleSeed = 1;

    public static void AddHeatMap(Report report, Score score, IReadOnlyList<ProjectionScore> pairs)
    {
        int dimensions = Math.Min(score.File.Points.Dimensions, MostMapped);
        ProjectionScore[] mapped = [.. pairs.Where(pair => pair.Coordinates[1] < dimensions)];
        string[] names = [.. Enumerable.Range(0, dimensions).Select(score.NameOf)];
        string which = dimensions < score.File.Points.Dimensions ? $"the first {dimensions} coordinates" : "the coordinates";
        report.Paragraph($"The score of each pair of {which}, which are in this order: {string.Join(", ", names)}.");

        // The scale always reaches from at most 1 to at least 2, so that harmless differences stay dark.
        double[] finite = [1, 2, .. mapped.Select(pair => pair.Score).Where(double.IsFinite)];
        Plot plot = PairCharts.HeatMap(mapped, dimensions, finite.Min(), finite.Max());
        NameTicks(plot, names);
        report.Figure(plot, "Pair scores", MapWidth, MapHeight);
    }

    public static void AddScatters(Report report, Score score, ProjectionScore pair)
    {
        Axis x = Axis.Of(score, pair, 0);
        Axis y = Axis.Of(score, pair, 1);
        double[] points = Interleave(score.File.Table.Values[pair.Coordinates[0]], score.File.Table.Values[pair.Coordinates[1]]);
        double[] scrambled = new double[points.Length];
        PointSet.From(points, dimensions: 2, score.File.Tolerance).Scramble([x.Base, y.Base], ScrambleSeed).CopyTo(scrambled);

        string names = ScoreWording.Names(score, pair);
        int count = score.File.Points.Count;
        string fewerLines = x.Parts > MostDrawnParts || y.Parts > MostDrawnParts ? " Only some of their edges are drawn." : "";
        string fewerPoints = count > MostDrawnPoints ? $" The first {MostDrawnPoints:N0} points are drawn." : "";
        report.Heading($"{names}: {Words.Number(pair.Score)}");
        report.Paragraph($"The cells are {ScoreWording.CellCounts(score, pair)}.{fewerLines}{fewerPoints}");
        report.Figure(Scatter(points, x, y, score.File.Tolerance), "As in the file", ScatterSize, ScatterSize);
        report.Figure(Scatter(scrambled, x, y, tolerance: 0), "After a nested scramble", ScatterSize, ScatterSize);
    }

    private static double[] Interleave(List<double> xs, List<double> ys) =>
        [.. xs.Zip(ys).SelectMany(point => (double[])[point.First, point.Second])];

    private static void NameTicks(Plot plot, string[] names)
    {
        int step = (names.Length + MostNamedTicks - 1) / MostNamedTicks;
        double[] places = [.. Enumerable.Sequence(0.0, names.Length - 1, step)];
        string[] labels = Array.ConvertAll(places, place => UserText.Shortened(names[(int)place], LongestLabel));
        plot.Axes.Left.SetTicks(places, labels);
        plot.Axes.Bottom.SetTicks(places, labels);

        // Upright labels do not collide, but ScottPlot leaves no room for them unless told.
        const float WidthOfLetter = 0.62f * TickLabelSize;
        const float Margin = 30;
        plot.Axes.Bottom.TickLabelStyle.Rotation = -90;
        plot.Axes.Bottom.TickLabelStyle.Alignment = Alignment.MiddleRight;
        plot.Axes.Bottom.MinimumSize = Margin + WidthOfLetter * labels.Max(label => label.Length);
    }

    /// <param name="points">x and y in turn.</param>
    /// <param name="x">The first coordinate.</param>
    /// <param name="y">The second.</param>
    /// <param name="tolerance">How far below an edge a value counts as lying on it.</param>
    private static Plot Scatter(double[] points, Axis x, Axis y, double tolerance)
    {
        var plot = new Plot();
        int count = points.Length / 2;
        (double left, double bottom) = Enumerable.Range(0, count)
            .CountBy(point => (x.EdgeBelow(points[2 * point] + tolerance), y.EdgeBelow(points[2 * point + 1] + tolerance)))
            .MaxBy(cell => cell.Value).Key;
        Rectangle fullest = plot.Add.Rectangle(left, left + 1 / x.Parts, bottom, bottom + 1 / y.Parts);
        fullest.FillColor = Colors.Orange.WithAlpha(0.5);
        fullest.LineColor = Colors.DarkOrange;

        Color faint = Colors.Black.WithAlpha(0.15);
        Array.ForEach(x.DrawnEdges(), edge => plot.Add.VerticalLine(edge, width: 1, faint));
        Array.ForEach(y.DrawnEdges(), edge => plot.Add.HorizontalLine(edge, width: 1, faint));

        IEnumerable<int> drawn = Enumerable.Range(0, Math.Min(count, MostDrawnPoints));
        double[] xs = [.. drawn.Select(point => points[2 * point])];
        double[] ys = [.. drawn.Select(point => points[2 * point + 1])];
        float markerSize = Math.Clamp(100 / MathF.Sqrt(count), 1.5f, 6);
        PairCharts.DrawPoints(plot, xs, ys, x.Name, y.Name, markerSize);
        return plot;
    }

    /// <summary>A coordinate that is cut into <paramref name="Parts"/>, a power of its base.</summary>
    private sealed record Axis(string Name, int Base, double Parts)
    {
        /// <summary>Finer cells hold single values, and a double cannot number them.</summary>
        private const double MostParts = 1L << 44;

        public static Axis Of(Score score, ProjectionScore pair, int place)
        {
            int coordinate = pair.Coordinates[place];
            int radix = score.Cells.Bases[coordinate];
            double parts = Math.Min(Math.Pow(radix, pair.Levels[place]), MostParts);
            return new(UserText.Shortened(score.NameOf(coordinate), 2 * LongestLabel), radix, parts);
        }

        /// <summary>As in the library, a value that rounding left just below an edge lies on it, and 1 lies in the last cell.</summary>
        public double EdgeBelow(double value)
        {
            double highestMeant = Math.BitIncrement(Math.BitIncrement(value));
            double cell = Math.Min(Math.Floor(highestMeant * Parts), Parts - 1);
            return cell / Parts;
        }

        public double[] DrawnEdges()
        {
            int parts = 1;
            while (parts * Base <= Math.Min(Parts, MostDrawnParts))
            {
                parts *= Base;
            }

            return [.. Enumerable.Range(1, parts - 1).Select(edge => (double)edge / parts)];
        }
    }
}
