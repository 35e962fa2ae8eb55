using ScottPlot;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>The worst pair of Halton coordinates, and what repairs it.</summary>
static class ProjectionSection
{
    private const int Dimensions = 52;
    private const int Count = 2809;

    public static void Write(Report report)
    {
        (string Name, QmcSequence Sequence)[] variants =
        [
            ("Regular", new HaltonSequence(Dimensions)),
            ("Tuned", new HaltonSequence(Dimensions, HaltonPermutation.Tuned)),
            ("Nested scrambling", new HaltonSequence(Dimensions, randomization: Randomization.NestedScramble, seed: 1)),
        ];
        CbCriterion[] criteria = [.. variants.Select(variant => CriteriaSection.Score(variant.Sequence, Count))];
        int worst = criteria[0].Projections.Index().First(pair => pair.Item == criteria[0].WorstProjection).Index;

        report.Heading("A bad projection and its repair");
        report.Paragraph($"{Count} Halton points in {Dimensions} dimensions. Above is the pair of coordinates that scores worst without permutations. Below are the scores of all pairs, on one scale; 1 is as even as independent points are on average.");
        var scatters = new Multiplot();
        scatters.AddPlots(variants.Length);
        scatters.Layout = new ScottPlot.MultiplotLayouts.Columns();
        foreach ((int i, (string name, QmcSequence sequence)) in variants.Index())
        {
            DrawPoints(scatters.GetPlot(i), name, sequence, criteria[i].Projections[worst]);
        }

        byte[] picture = scatters.Render(1240, 420).GetImageBytes(ImageFormat.Png);
        report.Image(picture, "The worst projection: regular, tuned and scrambled");
        report.File("projection.png", picture);
        foreach ((int i, CbCriterion criterion) in criteria.Index())
        {
            report.Figure(DrawScores(criterion, criteria[0].Worst), $"{variants[i].Name}: c = {criterion.Worst:F2}, mean {criterion.Mean:F2}", 413, 360);
        }

        report.Csv("pair-scores.csv", "variant,first,second,score", criteria.SelectMany((criterion, i) =>
            criterion.Projections.Select(pair => (object[])[variants[i].Name, pair.Coordinates[0], pair.Coordinates[1], pair.Score])));
    }

    private static void DrawPoints(Plot plot, string name, QmcSequence sequence, ProjectionScore pair)
    {
        double[][] columns = [.. pair.Coordinates.Select(j => Enumerable.Range(1, Count).Select(index => sequence.GetCoordinate(index, j)).ToArray())];
        plot.Add.ScatterPoints(columns[0], columns[1], Color.FromHex("#0072B2")).MarkerSize = 2.5f;
        plot.Axes.SetLimits(0, 1, 0, 1);
        plot.HideGrid();
        plot.Title($"{name}: score {pair.Score:F2}", size: 15);
        plot.XLabel($"coordinate {pair.Coordinates[0]}", size: 13);
        plot.YLabel($"coordinate {pair.Coordinates[1]}", size: 13);
    }

    private static Plot DrawScores(CbCriterion criterion, double highest)
    {
        double[,] scores = new double[Dimensions, Dimensions];
        foreach (ProjectionScore pair in criterion.Projections)
        {
            (int first, int second) = (pair.Coordinates[0], pair.Coordinates[1]);
            scores[first, second] = scores[second, first] = pair.Score;
            scores[first, first] = scores[second, second] = double.NaN;
        }

        var plot = new Plot();
        ScottPlot.Plottables.Heatmap map = plot.Add.Heatmap(scores);
        (map.FlipVertically, map.ManualRange, map.Colormap) = (true, new(1, highest), new ScottPlot.Colormaps.Viridis());
        plot.Add.ColorBar(map);
        plot.Axes.Margins(0, 0);
        plot.HideGrid();
        plot.XLabel("coordinate", size: 13);
        plot.YLabel("coordinate", size: 13);
        return plot;
    }
}
