using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>The sentences and tables of a score, which the terminal and the report both show. A table's first row is its header.</summary>
static class ScoreWording
{
    public static string[] Legend { get; } =
    [
        "Lower numbers are better. A level k cuts a coordinate into b^k parts, and |k| is the sum of a cell's levels.",
        $"Independent points show the mean of each squared discrepancy, and otherwise the median of {IndependentPoints.Draws} random "
            + "sets, or of one if that is slow.",
    ];

    public static string[] WhatWasRead(Score score)
    {
        PointFile file = score.File;
        string size = $"{Words.Count(file.Points.Count, "point")} of {Words.Count(file.Points.Dimensions, "coordinate")}";
        string[] read = [$"Read {size} from {file.Table.Format}.", .. file.Notes];
        return score.Criterion is null ? read : [.. read, $"The projections are {score.Cells}."];
    }

    public static IEnumerable<string> WhatWasSkipped(Score score) => score.Findings
        .Where(finding => finding.WhySkipped is not null)
        .GroupBy(finding => finding.WhySkipped, finding => finding.Measure.Label)
        .Select(labels => $"Skipped {string.Join(", ", labels)} of {score.File.Name}: {labels.Key}");

    public static string[][] Meanings(Score score) =>
        [["Measure", "Meaning"], .. score.Findings.Select(finding => (string[])[finding.Measure.Label, finding.Measure.Meaning])];

    public static string[][] Measures(Score score) =>
    [
        ["Measure", "This set", "Independent", "Meaning"],
        .. score.Findings.Select(finding =>
            (string[])[finding.Measure.Label, finding.ShownValue, finding.ShownIndependent, finding.WhySkipped ?? finding.Measure.Meaning]),
    ];

    public static string[][] WorstProjections(Score score) =>
    [
        ["Worst projections", "Score", "Cells"],
        .. score.WorstProjections.Select(projection =>
            (string[])[Names(score, projection), Words.Number(projection.Score), CellCounts(score, projection)]),
    ];

    /// <summary>A row for each file, and one for independent points of each size.</summary>
    public static string[][] Comparison(IReadOnlyList<Score> scores)
    {
        List<string[]> rows = [["File", "Points", "Coordinates", .. scores[0].Findings.Select(finding => finding.Measure.Label)]];
        foreach (Score score in scores)
        {
            rows.Add([score.File.Name, .. Size(score), .. score.Findings.Select(finding => finding.ShownValue)]);
        }

        foreach (Score score in scores.DistinctBy(score => (score.File.Points.Count, score.File.Points.Dimensions)))
        {
            rows.Add(["Independent points", .. Size(score), .. score.Findings.Select(finding => finding.ShownIndependent)]);
        }

        return [.. rows];

        static string[] Size(Score score) => [$"{score.File.Points.Count}", $"{score.File.Points.Dimensions}"];
    }

    /// <summary>Why the set is not c.q.e., if it is not.</summary>
    public static string? WhyNotCqe(Score score)
    {
        if (score.Verdict?.Repeat is { } repeat)
        {
            Table table = score.File.Table;
            string rows = $"{table.PlaceOfRow(repeat.FirstPoint)} and {table.PlaceOfRow(repeat.SecondPoint)}";
            return $"It is not c.q.e., since {rows} have the same value in {table.Columns[repeat.Coordinate]}.";
        }

        if (score.Verdict?.Witness is not { } levels)
        {
            return null;
        }

        string[] cuts = [.. Enumerable.Range(0, levels.Count)
            .Where(j => levels[j] > 0)
            .Select(j => $"{score.NameOf(j)} into {Parts(score, j, levels[j])}")];
        return $"It is not c.q.e., since too many pairs share the cells that cut {Words.List(cuts, cuts.Length)}.";
    }

    public static string Names(Score score, ProjectionScore projection) => string.Join(" × ", projection.Coordinates.Select(score.NameOf));

    public static string CellCounts(Score score, ProjectionScore projection) =>
        string.Join(" × ", projection.Coordinates.Zip(projection.Levels, (coordinate, level) => Parts(score, coordinate, level)));

    private static string Parts(Score score, int coordinate, int level)
    {
        const int MostWrittenOut = 1 << 20;
        int radix = score.Cells.Bases[coordinate];
        double parts = Math.Pow(radix, level);
        return parts <= MostWrittenOut ? $"{parts:F0}" : $"{radix}^{level}";
    }
}
