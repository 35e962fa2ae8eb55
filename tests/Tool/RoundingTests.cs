using System.Text.Json.Nodes;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tests.Tool;

public class RoundingTests
{
    private const string Score = "score - --json --measures criteria,t-value";

    [Theory]
    [InlineData("F4")]
    [InlineData("F6")]
    [InlineData("G6")]
    [InlineData("E7")]
    [InlineData("G15")]
    public void Rounded_faure_points_are_still_a_perfect_net(string format)
    {
        string text = Sample.Csv(Sample.Rows(new FaureSequence(3), 729), format);
        Assert.Equal(0, (int)Qmc.Feed(text, $"{Score} --base 3").Json["tValue"]);
        Assert.NotEqual(0, (int)Qmc.Feed(text, $"{Score} --base 3 --tolerance 0").Json["tValue"]);
    }

    [Fact]
    public void So_are_floats_and_their_text()
    {
        float[] floats = new float[3 * 729];
        new FaureSequence(3).Fill(0, floats);
        string text = string.Join('\n', floats.Chunk(3).Select(point => string.Join(',', point)));
        byte[] array = Sample.Npy("<f4", "(729, 3)", floats.SelectMany(BitConverter.GetBytes));
        Assert.Equal(0, (int)Qmc.Feed(text, $"{Score} --base 3").Json["tValue"]);
        Assert.Equal(0, (int)Qmc.Feed(array, $"{Score} --base 3").Json["tValue"]);
    }

    [Theory]
    [InlineData("R")]
    [InlineData("F3")]
    public void So_are_points_that_were_scaled(string format)
    {
        double[][] rows = [.. Sample.Rows(new SobolSequence(2), 1024).Select(row => Array.ConvertAll(row, x => 0.1 + 16.2 * x))];
        Assert.Equal(0, (int)Qmc.Feed(Sample.Csv(rows, format), $"{Score} --rescale 0.1:16.3").Json["tValue"]);
    }

    [Fact]
    public void Rounded_halton_and_lattice_points_score_as_the_exact_ones()
    {
        var lattice = new LatticeSequence(3, generatingVector: [1, 37, 61], points: 960);
        Assert.All((QmcSequence[])[new HaltonSequence(6), lattice], sequence =>
        {
            CbCriterion exact = new CbEvaluator(sequence.Dimensions).Evaluate(PointSet.From(sequence, 0, 960), maxLevel: 10);
            JsonNode rounded = Qmc.Feed(Sample.Csv(Sample.Rows(sequence, 960), "F4"), Score).Json;
            Assert.Equal((exact.Worst, exact.Mean), ((double)rounded["worst"], (double)rounded["mean"]));
            Assert.Contains("Restored rounded values", rounded["notes"].ToString());
        });
    }

    [Theory]
    [InlineData("0.1\n0.3\n0.5\n0.7\n0.9\n")]
    [InlineData("0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n0.2\n0.8\n")]
    [InlineData("0.5\n0.001\n0.002\n0.003\n0.004\n0.005\n0.006\n0.007\n0.008\n0.009\n0.011\n")]
    public void Short_decimals_that_are_meant_stay(string text) => Assert.Equal(Sample.ParseCsv(text), Qmc.Read(text).Rows());

    [Theory]
    [InlineData("F3")]
    [InlineData("F6")]
    [InlineData("R")]
    public void Points_that_are_not_on_edges_stay(string format)
    {
        QmcSequence[] random = [new MonteCarloSequence(3, seed: 1), new SobolSequence(3, default, Randomization.NestedScramble, 1)];
        Assert.All(random, sequence =>
        {
            string text = Sample.Csv(Sample.Rows(sequence, 256), format);
            Assert.Equal(Sample.ParseCsv(text), Qmc.Read(text).Rows());
        });
    }

    [Theory]
    [InlineData(1, "0.5:64.5")]
    [InlineData(10, "0.05:6.45")]
    public void Levels_that_stand_for_the_middles_of_cells_stay(int divisor, string range)
    {
        double[][] levels = [.. Sample.Rows(new SobolSequence(2), 64).Select(row => Array.ConvertAll(row, x => (64 * x + 1) / divisor))];
        Assert.Equal(0, (int)Qmc.Feed(Sample.Csv(levels), $"{Score} --rescale {range}").Json["tValue"]);
    }

    [Fact]
    public void Floats_read_the_same_from_text_and_from_an_array()
    {
        const string Words = "points monte-carlo -d 2 -n 100 --seed 1 --float32 --format";
        Assert.Equal(Qmc.Read(Qmc.Run($"{Words} npy").Bytes).Rows(), Qmc.Read(Qmc.Run($"{Words} csv").Bytes).Rows());
    }

    [Fact]
    public void Exact_points_just_below_an_edge_stay_there()
    {
        double[][] rows = Sample.Rows(new HaltonSequence(2, HaltonPermutation.Offset), 64);
        Assert.Equal(rows, Qmc.Read(Sample.Csv(rows)).Rows());
    }

    [Fact]
    public void Too_few_digits_get_a_warning()
    {
        PointFile file = Qmc.Read(Sample.Csv(Sample.Rows(new MonteCarloSequence(2, seed: 1), 1024), "F4"));
        Assert.Contains(file.Notes, note => note.StartsWith("Too few digits to place 1,024 values", StringComparison.Ordinal));
    }
}
