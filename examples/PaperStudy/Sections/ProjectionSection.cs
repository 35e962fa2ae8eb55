using ScottPlot;
using SpecializedQmc;

namespace PaperStudy;

/// <summary>The worst pair of Halton coordinates, and what repairs it.</summary>
static class ProjectionSection
{
    private const int Dimensions = 52;
    private const int Count = 2809;
    private const int PageWidth = 1240;

    public static void Write(Report report)
    {
        Scored[] variants =
        [
            Score("Regular", new HaltonSequence(Dimensions)),
            Score("Tuned", new HaltonSequence(Dimensions, HaltonPermutation.Tuned)),
            Score("Balanced", new HaltonSequence(Dimensions, HaltonPermutation.Balanced)),
            Score("Scrambled", new HaltonSequence(Dimensions, randomization: Randomization.NestedScramble, seed: 1)),
        ];
        CbCriterion regular = variants[0].Criterion;
        int worstPair = regular.Projections.Index().First(pair => pair.Item == regular.WorstProjection).Index;

        report.Section("A bad projection and its repair");
        report.Paragraph($"""
            {Count} Halton points in {Dimensions} dimensions. First comes the pair of coordinates that scores worst without permutations.
            Then come the scores of all pairs; 1 is as even as independent points are on average. The scramble is nested.
            The three repairs share one scale, and the regular sequence has its own.
            """);
        byte[] picture = DrawPair(variants, worstPair);
        report.Image(picture, "The worst projection: regular, tuned, balanced and scrambled");
        report.Attach("projection.png", picture);

        double worstOfRepairs = variants.Skip(1).Max(variant => variant.Criterion.Worst);
        foreach ((string name, _, CbCriterion criterion) in variants)
        {
            Plot scores = PairCharts.HeatMap(criterion.Projections, Dimensions, lowest: 1, Math.Max(criterion.Worst, worstOfRepairs));
            Charts.LabelAxes(scores, "coordinate", "coordinate");
            report.Figure(scores, $"{name}: c = {criterion.Worst:F2}, mean {criterion.Mean:F2}");
        }

        var data =
            from variant in variants
            from pair in variant.Criterion.Projections
            select new object[] { variant.Name, pair.Coordinates[0], pair.Coordinates[1], pair.Score };
        report.Csv("pair-scores.csv", "variant,first,second,score", data);
    }

    private static Scored Score(string name, QmcSequence sequence) =>
        new(name, sequence, Criteria.Score(sequence, Criteria.HaltonStart, Count));

    private static byte[] DrawPair(Scored[] variants, int pairIndex)
    {
        var scatters = new Multiplot();
        scatters.AddPlots(variants.Length);
        scatters.Layout = new ScottPlot.MultiplotLayouts.Columns();
        foreach ((int i, Scored variant) in variants.Index())
        {
            DrawPoints(scatters.GetPlot(i), variant, variant.Criterion.Projections[pairIndex]);
        }

        return scatters.Render(PageWidth, height: 330).GetImageBytes(ImageFormat.Png);
    }

    private static void DrawPoints(Plot plot, Scored variant, ProjectionScore pair)
    {
        int first = pair.Coordinates[0];
        int second = pair.Coordinates[1];
        PairCharts.DrawPoints(plot, Column(first), Column(second), $"coordinate {first}", $"coordinate {second}");
        plot.Title($"{variant.Name}: score {pair.Score:F2}", size: 15);

        double[] Column(int j) => [.. Enumerable.Range(Criteria.HaltonStart, Count).Select(i => variant.Sequence.GetCoordinate(i, j))];
    }

    private sealed record Scored(string Name, QmcSequence Sequence, CbCriterion Criterion);
}
