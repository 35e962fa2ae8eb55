using SpecializedQmc.Reports;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>Scores as one self-contained page, with figures of the pairs of coordinates.</summary>
static class HtmlOutput
{
    private const int DrawnPairs = 3;

    public static string Page(IReadOnlyList<Score> scores, Effort effort)
    {
        var report = new Report(scores is [var single] ? $"The points in {single.File.Name}" : $"{scores.Count} point sets");
        report.Paragraph(string.Join(' ', ScoreWording.Legend));
        if (scores.Count > 1)
        {
            report.Section("Comparison");
            AddTable(report, ScoreWording.Comparison(scores), TableStyle.Numbers);
        }

        foreach (Score score in scores)
        {
            report.Section(score.File.Name);
            AddMeasures(report, score);
            AddPairs(report, score, effort);
        }

        return report.Html();
    }

    private static void AddTable(Report report, string[][] rows, TableStyle style) =>
        report.Table(rows[0], rows[1..].Select(row => Array.ConvertAll(row, text => new Cell(text))), style);

    private static void AddMeasures(Report report, Score score)
    {
        report.Paragraph(string.Join(' ', ScoreWording.WhatWasRead(score)));
        AddTable(report, ScoreWording.Measures(score), TableStyle.Prose);
        if (ScoreWording.WhyNotCqe(score) is { } reason)
        {
            report.Paragraph(reason);
        }

        if (score.Criterion is not null)
        {
            AddTable(report, ScoreWording.WorstProjections(score), TableStyle.Numbers);
        }
    }

    private static void AddPairs(Report report, Score score, Effort effort)
    {
        report.Heading("Pairs of coordinates");
        try
        {
            IReadOnlyList<ProjectionScore> pairs = ScorePairs(score, effort).Projections;
            PairFigures.AddHeatMap(report, score, pairs);
            report.Paragraph("""
                The worst pairs follow, with the cells in which they scored worst. The fullest cell is shaded. A nested scramble shuffles
                the cells and the points inside them. That makes every point uniform, but points that shared a cell still do, so
                the score stays. To break up the clusters, scramble in the bases that the points were built in.
                """);
            foreach (ProjectionScore pair in Score.Worst(pairs, DrawnPairs))
            {
                PairFigures.AddScatters(report, score, pair);
            }
        }
        catch (SkippedException skipped)
        {
            report.Paragraph($"There are no figures. {skipped.Message}");
        }
    }

    /// <summary>The figures are of pairs, whatever projections the criteria had.</summary>
    private static CbCriterion ScorePairs(Score score, Effort effort)
    {
        if (score.File.Points.Dimensions < 2)
        {
            throw new SkippedException("They show pairs of coordinates, and these points have one.");
        }

        return score is { Criterion: { } known, Cells.ProjectionSize: 2 }
            ? known
            : effort.Criteria(score.File.Points, score.Cells with { ProjectionSize = 2 });
    }
}
