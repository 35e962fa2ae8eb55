using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Tool;

public sealed class ScoreTests : IDisposable
{
    private static readonly string Sobol = Sample.Csv(Sample.Rows(new SobolSequence(3), 16));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Four_points_on_a_diagonal_have_the_scores_of_the_definitions()
    {
        JsonNode json = Qmc.Feed("0.125,0.125\n0.375,0.375\n0.625,0.625\n0.875,0.875\n", "score - --json").Json;

        // Of the 12 ordered pairs, 4 share one of the four quarters. The box up to (0.625, 0.625) holds three of the points.
        Assert.Equal((4, 2), ((int)json["points"], (int)json["dimensions"]));
        Assert.Equal(4 * 4 / 12.0, (double)json["worst"], 1e-15);
        Assert.Equal("[1,1]", json["worstProjections"][0]["levels"].ToJsonString());
        Assert.Equal((false, 1), ((bool)json["cqe"], (int)json["tValue"]));
        Assert.Equal(0.75 - 0.625 * 0.625, (double)json["star"], 1e-15);
    }

    [Theory]
    [InlineData("", 2, 2, null, 7, CbDefinition.Tabulated)]
    [InlineData("--base 3", 3, 2, null, 5, CbDefinition.Tabulated)]
    [InlineData("--projection-size 3 --window 2 --max-level none", 2, 3, 2, null, CbDefinition.Tabulated)]
    [InlineData("--definition written --max-level 4", 2, 2, null, 4, CbDefinition.Written)]
    public void The_options_reach_the_evaluator(string options, int radix, int size, int? window, int? maxLevel, CbDefinition definition)
    {
        var sequence = new MonteCarloSequence(5, seed: 3);
        CbCriterion expected = new CbEvaluator(5, radix, size, window).Evaluate(PointSet.From(sequence, 0, 100), maxLevel, definition);
        JsonNode json = Qmc.Feed(Sample.Csv(Sample.Rows(sequence, 100)), $"score - --json --measures criteria {options}").Json;
        Assert.Equal((expected.Worst, expected.Mean), ((double)json["worst"], (double)json["mean"]));
    }

    [Fact]
    public void Independent_points_give_the_stated_discrepancies_on_average()
    {
        JsonNode json = Qmc.Feed(Sobol, "score - --json").Json;
        var random = new MonteCarloSequence(3, seed: 1);
        PointSet[] sets = [.. Enumerable.Range(0, 4000).Select(replicate => PointSet.From(random.Replicate(replicate), 0, 16))];
        Check("centeredSquared", Discrepancy.CenteredSquared);
        Check("wrapAroundSquared", Discrepancy.WrapAroundSquared);
        Check("mixtureSquared", Discrepancy.MixtureSquared);
        Check("l2StarSquared", Discrepancy.L2StarSquared);
        Assert.InRange((double)json["independent"]["worst"], 1.01, 3);

        void Check(string key, Func<PointSet, RunOptions, double> discrepancy)
        {
            Assert.Equal(discrepancy(PointSet.From(new SobolSequence(3), 0, 16), null), (double)json[key]);
            Assert.Equal(1, sets.Average(set => discrepancy(set, new() { Threads = 1 })) / (double)json["independent"][key], 0.05);
        }
    }

    [Fact]
    public void A_measure_past_its_budget_is_skipped_and_the_others_come_out()
    {
        string text = Sample.Csv(Sample.Rows(new FaureSequence(7), 343));
        JsonNode json = Qmc.Feed(text, "score - --json").Json;

        Assert.Null(json["star"]);
        Assert.Contains("--budget", (string)json["skipped"]["star"]);
        Assert.Contains("--base 7", (string)json["skipped"]["tValue"]);
        Assert.All(["worst", "mean", "cqe", "centeredSquared"], key => Assert.NotNull(json[key]));
        Assert.Null(Qmc.Feed(text, "score - --json --budget 1e-6").Json["centeredSquared"]);
    }

    [Fact]
    public void One_point_one_coordinate_and_a_repeated_value_are_scored_as_far_as_they_can_be()
    {
        JsonNode single = Qmc.Feed("0.5,0.5\n", "score - --json").Json;
        Assert.Contains("one point", (string)single["skipped"]["worst"]);
        Assert.Equal(0.75, (double)single["star"]);

        Assert.Equal(1, (int)Qmc.Feed("0.25\n0.75\n", "score - --json").Json["projectionSize"]);

        const string Repeats = "a,b\n0.25,0.1\n0.5,0.7\n0.25,0.3\n";
        Assert.Equal("Infinity", (string)Qmc.Feed(Repeats, "score - --json --max-level none").Json["worst"]);
        Assert.Contains("line 2 and line 4 have the same value in column 1 ('a')", Qmc.Feed(Repeats, "score -").Text);
    }

    [Fact]
    public void The_text_says_what_was_read_and_gives_each_measure_a_line()
    {
        Outcome outcome = Qmc.Feed("Title\n[red]x,y\u001B[2J,z\n" + Sobol, "score -");

        Assert.Equal("", outcome.Errors);
        Assert.Contains("Read 16 points of 3 coordinates", outcome.Text);
        Assert.Contains("Skipped 1 title line", outcome.Text);
        Assert.Matches(@"\nt-value +1 +\d +Every cell", outcome.Text);
        Assert.Contains("[red]x × y [2J", outcome.Text);
        Assert.DoesNotContain('\u001B', outcome.Text);
    }

    [Fact]
    public void Several_files_make_one_table_or_one_array()
    {
        string[] paths = [_folder.Write("a.csv", Sobol), _folder.Write("b.csv", "0.25,0.5\n0.75,0.1\n0.5,0.9\n")];
        Assert.Matches(@"\nFile .*\n.*a\.csv +16 +3 .*\n.*b\.csv +3 +2 .*skipped.*\nIndependent points +16", Qmc.Run("score", paths).Text);
        Assert.Equal([16, 3], Qmc.Run("score --json", paths).Json.AsArray().Select(file => (int)file["points"]));
        Qmc.Run("score", [.. paths, _folder["c.csv"]]).Refused(1, "no file", "c.csv");
    }

    [Fact]
    public void A_report_is_self_contained_and_keeps_names_as_text()
    {
        string text = "<script>alert(1)</script>,\"y\"\" onload=\"\"x\",z&z\n" + Sobol;
        Assert.True(Qmc.Feed(text, "score - --report", _folder["r.html"]).Succeeded());
        string page = File.ReadAllText(_folder["r.html"]);

        // A heat map, and three pairs before and after the scramble.
        Assert.Equal(7, Regex.Count(page, "<img [^>]*src=\"data:image/png;base64,iVBOR"));
        Assert.DoesNotMatch("<script|\" onload|(src|href)=\"(?!data:|#)", page);
        Assert.Contains("<h3>&lt;script&gt;alert(1)&lt;/script&gt; &#215; z&amp;z", page);
        Qmc.Feed(text, "score - --report", _folder["r.html"]).Refused(1, "--force");
    }

    [Fact]
    public void A_bad_file_leaves_no_report()
    {
        Qmc.Feed("0.5,7\n", "score - --report", _folder["r.html"]).Refused(1, "outside");
        Assert.Empty(_folder.Entries);
    }

    [Theory]
    [InlineData("score", "Name the files")]
    [InlineData("score - -", "can be read once")]
    [InlineData("score - --jsn", "no option '--jsn'")]
    [InlineData("score - --base 2,3", "2 entries for 3 dimensions")]
    [InlineData("score - --base 1", "too small")]
    [InlineData("score - --projection-size 4", "3 coordinates")]
    [InlineData("score - --rescale 5:1", "a rising range")]
    [InlineData("score - --measures all", "criteria, cqe")]
    [InlineData("score --report a.csv -", "ends in .html")]
    public void A_wrong_command_line_gets_its_cure(string words, string cure) => Qmc.Feed(Sobol, words).Refused(2, cure);
}
