using Spectre.Console;

namespace SpecializedQmc.Tool.Scoring;

/// <summary>Scores for a person to read: one file in full, or several in one table.</summary>
static class TextOutput
{
    private const string Indent = "  ";

    public static void Write(IReadOnlyList<Score> scores, TextWriter output)
    {
        foreach (Score score in scores)
        {
            output.WriteLine(score.File.Name);
            Array.ForEach(ScoreWording.WhatWasRead(score), sentence => output.WriteLine(Indent + sentence));
            output.WriteLine();
        }

        if (scores is [var single])
        {
            WriteOne(single, output);
        }
        else
        {
            WriteComparison(scores, output);
        }

        Array.ForEach(ScoreWording.Legend, output.WriteLine);
    }

    private static void WriteOne(Score score, TextWriter output)
    {
        WriteTable(ScoreWording.Measures(score), endsInWords: true, output);
        if (score.Criterion is not null)
        {
            WriteTable(ScoreWording.WorstProjections(score), endsInWords: true, output);
        }

        if (ScoreWording.WhyNotCqe(score) is { } reason)
        {
            output.WriteLine(reason);
        }
    }

    private static void WriteComparison(IReadOnlyList<Score> scores, TextWriter output)
    {
        WriteTable(ScoreWording.Comparison(scores), endsInWords: false, output);
        WriteTable(ScoreWording.Meanings(scores[0]), endsInWords: true, output);
        foreach (string sentence in scores.SelectMany(ScoreWording.WhatWasSkipped))
        {
            output.WriteLine(sentence);
        }
    }

    /// <summary>Spectre knows how wide each character is. Lines are never wrapped, so the output is the same in any window.</summary>
    private static void WriteTable(string[][] rows, bool endsInWords, TextWriter output)
    {
        var grid = new Grid();
        for (int column = 0; column < rows[0].Length; column++)
        {
            bool holdsWords = column == 0 || (endsInWords && column == rows[0].Length - 1);
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = holdsWords ? Justify.Left : Justify.Right });
        }

        foreach (string[] row in rows)
        {
            grid.AddRow([.. row.Select(cell => new Text(cell))]);
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = short.MaxValue;
        console.Write(grid);
        foreach (string line in text.ToString().Split('\n'))
        {
            output.WriteLine(line.TrimEnd());
        }
    }
}
