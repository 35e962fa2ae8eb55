using System.Text;
using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tests.Tool;

public class TextFileTests
{
    private static readonly double[][] Points = [[0, 0.5], [0.125, 0.75], [1, 0.0625]];

    [Theory]
    [InlineData("0,0.5\n0.125,0.75\n1,0.0625", "")]
    [InlineData("0;0,5\r\n0,125;0,75\r\n1;0,0625\r\n", "")]
    [InlineData("0\t0,5\r0,125\t0,75\r1\t0,0625\r", "")]
    [InlineData("  0      0.5\n  0.125\t 0.75 \n  1      0.0625\n", "")]
    [InlineData("0, 0.5\n0.125, 0.75\n1, 0.0625\n", "")]
    [InlineData("\"0\",\"0,5\"\n\"0,125\",\"0,75\"\n\"1\",\"0,0625\"\n", "")]
    [InlineData("-0.0e0,5E-1\n+1.25D-01,.75\n1.,\u00A06.25e-02\n\u001A", "Skipped 1 empty line: 4.")]
    [InlineData("0,0.5\r\r\n0.125,0.75\r\r\n1,0.0625\r\r\n", "Skipped 3 empty lines: 2, 4, 6.")]
    [InlineData("0,0.5\n,\n0.125,0.75\n  \n1,0.0625\n,,,\n", "Skipped 3 empty lines: 2, 4, 6.")]
    [InlineData("0,0.5,\n0.125,0.75,\n1,0.0625,\n", "")]
    [InlineData(",0,0.5\n,0.125,0.75\n,1,0.0625\n", "Skipped what is empty: column 1.")]
    [InlineData("0 0.5 # first\n0.125 0.75\n1 0.0625\n", "Skipped the rest of each line from a # after a number.")]
    [InlineData("0%,50%\n12.5%,75%\n100%,6.25 %\n", "")]
    [InlineData("For a 5\" pipe\n0 0.5\n% more\n0.125 0.75\n1 0.0625\n", "Skipped 1 title line: 1. Skipped 1 comment line: 3.")]
    [InlineData("# lattice\n0 0.5\n0.125 0.75\n1 0.0625\n", "Skipped 1 comment line: 1.")]
    [InlineData("a,0,0.5\nb,0.125,0.75\nc,1,0.0625\n", "Skipped what holds only text: column 1.")]
    [InlineData("1,0,0.5\n2,0.125,0.75\n3,1,0.0625\n", "Skipped column 1, which numbers the rows.")]
    public void A_table_with_no_header_gives_its_points_and_says_what_was_skipped(string text, string notes)
    {
        PointFile file = Qmc.Read(text);
        Assert.Equal(Points, file.Rows());
        Assert.Equal(notes, string.Join(' ', file.Notes.Where(note => note.StartsWith("Skipped", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("x,y\n0,0.5\n0.125,0.75\n1,0.0625\n", "x", "y", "")]
    [InlineData("# x y\n0 0.5\n0.125 0.75\n1 0.0625\n", "x", "y", "")]
    [InlineData("\"x, in m\",\"a \"\"y\"\"\"\n0,0.5\n0.125,0.75\n1,0.0625\n", "x, in m", "a \"y\"", "")]
    [InlineData("sep=;\nx;y\n0;0,5\n0,125;0,75\n1;0,0625\n", "x", "y", "1 comment line: 1")]
    [InlineData("Design 7,\nSeed,42\n,\nx,y\nm,m\n0,0.5\n0.125,0.75\n1,0.0625\n", "x", "y", "3 title lines: 1, 2, 5")]
    [InlineData(",x,y\n7,0,0.5\n2,0.125,0.75\n0,1,0.0625\n", "x", "y", "column 1, which numbers")]
    [InlineData(",0,1\n0,0,0.5\n1,0.125,0.75\n2,1,0.0625\n", "0", "1", "column 1, which numbers")]
    [InlineData(",Unnamed: 0,x,y\n0,5,0,0.5\n1,3,0.125,0.75\n2,4,1,0.0625\n", "x", "y", "column 2 ('Unnamed: 0'), which numbers")]
    [InlineData("\"\",\"V1\",\"V2\"\n\"1\",0,0.5\n\"2\",0.125,0.75\n\"3\",1,0.0625\n", "V1", "V2", "column 1, which numbers")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 0 0.5\n\"2\" 0.125 0.75\n\"3\" 1 0.0625\n", "V1", "V2", "column 1, which numbers")]
    [InlineData("x,y,note\n0,0.5,\n0.125,0.75,odd\n1,0.0625,\n", "x", "y", "only text: column 3 ('note')")]
    [InlineData("|x|y|\n|---|---|\n|0|0.5|\n|0.125|0.75|\n|1|0.0625|\n", "x", "y", "1 title line: 2")]
    public void A_header_names_the_coordinates(string text, string first, string second, string note)
    {
        PointFile file = Qmc.Read(text);
        Assert.Equal(Points, file.Rows());
        Assert.Equal([first, second], file.Names());
        Assert.Contains(note, string.Join(' ', file.Notes));
    }

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_points_and_names(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        PointFile file = Qmc.Read([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes("Höhe,€\n" + Sample.Csv(Points))]);
        Assert.Equal(Points, file.Rows());
        Assert.Equal(["Höhe", "€"], file.Names());
    }

    [Theory]
    [InlineData("x,0,0.125,1\ny,0.5,0.75,0.0625\n")]
    [InlineData(",0,1,2\nx,0,0.125,1\ny,0.5,0.75,0.0625\n")]
    [InlineData("x,0,0.125,1\nbad,0.5,NaN,0.25\n\n y ,0.5,0.75,0.0625\n")]
    public void The_first_column_names_the_coordinates_of_a_transposed_table(string text)
    {
        PointFile file = Qmc.Read(text, new() { Transposes = true, SkipsBadRows = true });
        Assert.Equal(Points, file.Rows());
        Assert.Equal(["x", "y"], file.Names());
        Assert.Contains("Took the coordinates' names from column 1.", file.Notes);
    }

    [Fact]
    public void One_column_with_decimal_commas_is_one_column() => Assert.Equal([[0.5], [0.25], [1]], Qmc.Read("0,5\n0,25\n1\n").Rows());

    [Theory]
    [InlineData("x,y\n0,0.5\n0.1,1.5\n", "line 3, column 2 ('y') is 1.5, outside [0, 1]", "--rescale")]
    [InlineData("0,0.5\n-1e-9,0.5\n", "line 2, column 1 is -1E-09", "--rescale")]
    [InlineData("NaN,0.5\n0.1,0.2\n0.3,0.4\n", "line 1, column 1 is 'NaN'", "--skip-bad-rows")]
    [InlineData("oops,0.5\n0.1,0.2\n0.3,0.4\n", "line 1, column 1 is 'oops'", "--skip-lines 1")]
    [InlineData("0.1,0.2\n#N/A,0.5\n0.3,0.4\n", "line 2, column 1 is '#N/A'", "--skip-bad-rows")]
    [InlineData("0.1,0.2\n0.3,1e999\n", "line 2, column 2 is '1e999'", "--skip-bad-rows")]
    [InlineData("0.1,0.2\n0.3,0.4x\n", "line 2, column 2 is '0.4x'", "--skip-bad-rows")]
    [InlineData("x,y\n0.1,\n0.3,0.4\n0.5,0.6\n", "line 2, column 2 ('y') is empty", "--skip-bad-rows")]
    [InlineData("0.1,0.2\n0.3,0.4\n0.5\n", "line 3, column 2 is missing", "--skip-bad-rows")]
    [InlineData("0.5\n0.1,0.2\n0.3,0.4\n", "line 1, column 2 is missing", "--skip-bad-rows")]
    [InlineData("0.1,0.2\n0.3,0.4,0.5\n0.6,0.7\n", "line 2, column 3 holds '0.5'", "--skip-bad-rows")]
    [InlineData("x,y\n0.1,0.2\nx,y\n0.3,0.4\n", "line 3, column 1 ('x') is 'x'", "--skip-bad-rows")]
    [InlineData("0,1;0,2\n0.3;0,4\n", "line 2, column 1 is '0.3'", "--decimal")]
    [InlineData("day,x\n2026-01-01,0.2\n2026-01-02,0.4\n", "line 2, column 1 ('day')", "--columns")]
    [InlineData("0,1\n0.1,0.2\n0.3,0.4\n", "may be a point, or the names", "--header yes")]
    [InlineData("id,x\nA,NaN\nB,0.5\nC,0.25\n", "line 2, column 2 ('x') is 'NaN'", "--skip-bad-rows")]
    [InlineData("id,x\nA,0.5\nB,0.25\nMean,0.375\n", "line 4, column 1 ('id') is 'Mean'", "--skip-bad-rows")]
    [InlineData("0.1;0.2\n0.5,0.6\n0.3,0.9\n0.7,0.1\n", "line 1, column 1 is '0.1;0.2'", "--skip-lines 1")]
    [InlineData("a\tb\n311\t1,177\n1,540\t114\n", "'1,177' may be a decimal mark", "--decimal point")]
    [InlineData("x,y\n", "no row of numbers", "--skip-lines")]
    [InlineData("", "It is empty", "CSV")]
    [InlineData("\u001F\u008B\b\0abcdefgh", "not text", "unpack")]
    public void A_fault_is_named_with_its_place_and_its_cure(string text, string cause, string cure) =>
        Qmc.Feed(text, "score -").Refused(1, "standard input", cause, cure);

    [Theory]
    [InlineData("0,1\n0,0.5\n0.125,0.75\n1,0.0625\n", "--header yes")]
    [InlineData("# x y\n0 0.5\n0.125 0.75\n1 0.0625\n", "--header yes")]
    [InlineData("flow rate  depth\n0 0.5\n0.125 0.75\n1 0.0625\n", "--header yes")]
    [InlineData("Years\n2025,2026\n0,0.5\n0.125,0.75\n1,0.0625\n", "--header yes")]
    [InlineData("run,x,y\n1,0,0.5\n2,NaN,0\n3,0.125,0.75\n4,1,0.0625\n", "--skip-bad-rows")]
    [InlineData("#NAME: a\n-0 0.5 # first\n0.125 0.75\n1 0.0625\n", "")]
    [InlineData("0,0.125,1,0.3\n0.5,0.75,0.0625,0.4\n", "--transpose --count 3")]
    [InlineData("0,\"1,000\"\n250,\"1,500.0\"\n\"2,000\",125\n", "--rescale 0:2000 --decimal point")]
    [InlineData("3 2\n0 0.5\n0.125 0.75\n1 0.0625\n", "--skip-lines 1")]
    [InlineData("0,0.5\nNaN,1\n0.125,0.75\n0.2\n1,0.0625\nSum,1.3\n", "--skip-bad-rows")]
    [InlineData("y,cost,x\n0.5,17,0\n0.75,NA,0.125\n0.0625,3,1\n", "--columns X,1")]
    [InlineData("0,0.5\n0.125,0.75\n1,0.0625\nrubbish\n", "--count 3")]
    [InlineData("0,0.125,1\n0.5,0.75,0.0625\n", "--transpose")]
    [InlineData("0,50\n12.5,75\n100,6.25\n", "--rescale 0:100")]
    [InlineData("-8,24\n-6,28\n8,17\n", "--rescale -8:8,16:32")]
    [InlineData("run,x,y\n1,0,8\n2,2,12\n3,16,1\n", "--rescale 0:16 --columns 2-3")]
    public void An_option_settles_what_the_file_does_not(string text, string options)
    {
        double expected = Discrepancy.CenteredSquared(PointSet.From([.. Points.SelectMany(point => point)], 2));
        Assert.Equal(expected, (double)Qmc.Feed(text, $"score - --json {options}").Json["centeredSquared"]);
    }

    [Fact]
    public void Extremes_and_ranks_rescale_by_their_definitions()
    {
        const string Text = "10.5,7\n30.5,7\n15.5,-1\n20.5,9\n";
        Assert.Equal([[0, 0.8], [1, 0.8], [0.25, 0], [0.5, 1]], Qmc.Read(Text, new() { Rescaling = Rescaling.Parse("min-max") }).Rows());
        Assert.Equal(
            [[0.125, 0.5], [0.875, 0.5], [0.375, 0.125], [0.625, 0.875]],
            Qmc.Read(Text, new() { Rescaling = Rescaling.Parse("ranks") }).Rows());
        Qmc.Feed("1,5.5\n2,7\n3,6\n", "score - --rescale min-max").Refused(1, "may number the rows", "--columns");
        Qmc.Feed("4,5.5\n4,7\n", "score - --rescale min-max").Refused(1, "column 1 span [4, 4]");
        Qmc.Feed(Text, "score - --rescale 0:20").Refused(1, "line 2, column 1 is 30.5, outside [0, 20]");
    }

    [Fact]
    public void A_file_of_several_blocks_keeps_every_value_and_its_line_numbers()
    {
        double[][] rows = Sample.Rows(new MonteCarloSequence(4, seed: 1), 120_000);
        string text = Sample.Csv(rows).ReplaceLineEndings("\r\n");
        Assert.True(text.Length > 2 * Limits.LineLength);
        Assert.Equal(Sample.Csv(rows), Sample.Csv(Qmc.Read(text).Rows()));
        Qmc.Feed(text + "0,0,0,2\r\n", "score -").Refused(1, "line 120001, column 4");
    }

    [Fact]
    public void A_number_far_down_in_a_skipped_column_is_not_dropped() =>
        Qmc.Feed(string.Concat(Enumerable.Repeat("a,0.5\n", 150)) + "0.1,0.5\n", "score -")
            .Refused(1, "line 151, column 1 holds the number");

    [Fact]
    public void Past_a_limit_it_is_refused()
    {
        Qmc.Feed(new string('1', Limits.LineLength + 1), "score -").Refused(1, "4,194,304 characters");
        Qmc.Feed(string.Join(',', Enumerable.Repeat("0.5", 50_001)), "score -").Refused(1, "limit of 50,000");
    }
}
