using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>Scores for a program to read: an object for one file, and an array of them for several.</summary>
static class JsonOutput
{
    public static void Write(IReadOnlyList<Score> scores, Stream output)
    {
        JsonNode document = scores is [var single] ? ToJson(single) : ArrayOf(scores, ToJson);
        using (var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true }))
        {
            document.WriteTo(writer);
        }

        output.Write("\n"u8);
    }

    private static JsonObject ToJson(Score score)
    {
        var json = new JsonObject
        {
            ["file"] = score.File.Name,
            ["points"] = score.File.Points.Count,
            ["dimensions"] = score.File.Points.Dimensions,
        };
        var independent = new JsonObject();
        var skipped = new JsonObject();
        foreach (Finding finding in score.Findings)
        {
            json[finding.Measure.Key] = ValueOf(finding.Measure, finding.Value);
            independent[finding.Measure.Key] = ValueOf(finding.Measure, finding.Independent);
            if (finding.WhySkipped is not null)
            {
                skipped[finding.Measure.Key] = finding.WhySkipped;
            }
        }

        json["independent"] = independent;
        json["skipped"] = skipped;
        json["worstProjections"] = ArrayOf(score.WorstProjections, projection => ToJson(score, projection));
        json["cqeWitness"] = score.Verdict?.Witness is { } levels ? ArrayOf(levels, level => level) : null;
        json["bases"] = ArrayOf(score.Cells.Bases, radix => radix);
        json["projectionSize"] = score.Cells.ProjectionSize;
        json["maxLevel"] = score.Cells.MaxLevel;
        json["columns"] = ArrayOf(score.File.Table.Columns, column => column.Name);
        json["notes"] = ArrayOf(ScoreWording.WhatWasRead(score), note => note);
        return json;
    }

    private static JsonObject ToJson(Score score, ProjectionScore projection) => new()
    {
        ["score"] = ValueOf(Measure.Worst, projection.Score),
        ["columns"] = ArrayOf(projection.Coordinates, coordinate => score.NameOf(coordinate)),
        ["coordinates"] = ArrayOf(projection.Coordinates, coordinate => coordinate),
        ["levels"] = ArrayOf(projection.Levels, level => level),
    };

    private static JsonValue? ValueOf(Measure measure, double? value) => value switch
    {
        null => null,
        _ when measure == Measure.Cqe => JsonValue.Create(value == 1),

        // JSON has no such number, but Python's float and JavaScript's Number both read this.
        double.PositiveInfinity => JsonValue.Create("Infinity"),
        _ => JsonValue.Create(value),
    };

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);
}
