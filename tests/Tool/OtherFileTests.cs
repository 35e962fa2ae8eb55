using SpecializedQmc.Tool.Reading;

namespace SpecializedQmc.Tests.Tool;

/// <summary>NumPy's arrays, workbooks, and the files of lattices and nets.</summary>
public class OtherFileTests
{
    private static readonly double[][] Points = [[0, 0.5], [0.125, 0.75], [1, 0.0625]];
    private static readonly object[][] Cells = [["x", "y"], [0, 0.5], [0.125, 0.75], [1, 0.0625]];

    [Theory]
    [InlineData("<f8", "False")]
    [InlineData("<f8", "True")]
    [InlineData(">f8", "True")]
    [InlineData("<f4", "False")]
    [InlineData(">f4", "True")]
    public void An_array_is_read_in_either_order_and_size(string type, string fortranOrder)
    {
        double[] values = fortranOrder == "True" ? [0, 0.125, 1, 0.5, 0.75, 0.0625] : [0, 0.5, 0.125, 0.75, 1, 0.0625];
        IEnumerable<byte> bytes = values
            .Select(value => type[2] == '4' ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value))
            .SelectMany(little => type[0] == '<' ? little : Enumerable.Reverse(little));
        byte[] file = Sample.Npy(type, "(3, 2)", bytes, fortranOrder);

        Assert.Equal(Points, Qmc.Read(file).Rows());
        Assert.Equal([[0.5], [0.75]], Qmc.Read(file, new() { Count = 2, Columns = ColumnChoice.Parse("2") }).Rows());
    }

    [Theory]
    [InlineData("<i8", "(1, 2)", 16, "not 32- or 64-bit floats")]
    [InlineData("|O", "(2,)", 16, "not 32- or 64-bit floats")]
    [InlineData("<f8", "(1, 1, 2)", 16, "3 axes")]
    [InlineData("<f8", "(0, 2)", 0, "empty")]
    [InlineData("<f8", "(3, 2)", 47, "ends before")]
    [InlineData("<f8", "(3, 2)", 49, "More follows")]
    [InlineData("<f8", "(60000000, 2)", 16, "ends before")]
    [InlineData("<f8", "(999999999999999999, 999)", 16, "pass the limit")]
    [InlineData("<f8", "(-1, 2)", 16, "damaged")]
    public void A_bad_array_is_refused(string type, string shape, int bytes, string cause) =>
        Qmc.Feed(Sample.Npy(type, shape, new byte[bytes]), "score -").Refused(1, cause);

    [Fact]
    public void A_nan_in_an_array_is_named_or_skipped()
    {
        byte[] file = Sample.Npy([Points[0], [0.5, double.NaN], .. Points[1..]]);
        Qmc.Feed(file, "score -").Refused(1, "row 2, column 2 is NaN", "--skip-bad-rows");
        PointFile read = Qmc.Read(file, new() { SkipsBadRows = true });
        Assert.Equal(Points, read.Rows());
        Assert.StartsWith("Skipped 1 bad row: 2.", Assert.Single(read.Notes));
    }

    [Fact]
    public void A_sheet_may_have_a_title_an_index_and_numbers_as_text()
    {
        object[][] cells =
            [["A design"], [], [null, null, "x", "y"], [null, 0, 0, "0,5"], [null, 1, "0.125", 0.75], [], [null, 2, 1, 0.0625]];
        PointFile file = Qmc.Read(Workbook.Of(("Notes", [["Made on Monday"]]), ("Points", cells)));

        Assert.Equal(Points, file.Rows());
        Assert.Equal(["x", "y"], file.Names());
        Assert.All(["'Notes'", "title row: 1", "empty rows: 2, 6", "column B"], note => Assert.Contains(note, string.Concat(file.Notes)));
    }

    [Fact]
    public void A_sheets_columns_can_be_chosen_by_letter()
    {
        byte[] file = Workbook.Of(("S", [["A", "a", "b", "C"], [0.1, 0.2, 0.3, 0.4], [0.5, 0.6, 0.7, 0.8]]));
        Assert.Equal(["A", "a"], Qmc.Read(file, new() { Columns = ColumnChoice.Parse("A-B") }).Names());
        Qmc.Feed(file, "score - --columns C").Refused(1, "may be column C ('b') or column D ('C')");
    }

    [Fact]
    public void Two_sheets_of_numbers_need_a_choice()
    {
        byte[] file = Workbook.Of(("Old", [[0.1], [0.2]]), ("New", Cells));
        Qmc.Feed(file, "score -").Refused(1, "--sheet", "'Old', 'New'");
        Qmc.Feed(file, "score - --sheet Newer").Refused(1, "No sheet has the name 'Newer'");
        Assert.Equal(Points, Qmc.Read(file, new() { Sheet = "new" }).Rows());
    }

    [Fact]
    public void A_bad_workbook_is_refused()
    {
        Qmc.Feed(Workbook.Of(("S", [.. Cells, ["#N/A", "#N/A"]])), "score -").Refused(1, "row 5, column A ('x') is '#N/A'");
        Qmc.Feed(Workbook.Of(("S", [.. Cells, [0, "1,000"]])), "score -").Refused(1, "is '1,000'", "--decimal");
        Qmc.Feed(Workbook.Of(("S", Cells))[..200], "score -").Refused(1, "cannot be read as a workbook");
        Qmc.Feed(Workbook.Zip(("points.npy", "")), "score -").Refused(1, ".npz", "numpy.save");
    }

    [Fact]
    public void A_lattice_or_a_net_gives_the_points_that_it_defines()
    {
        Assert.Equal([[0, 0], [0.5, 0.5], [0.25, 0.75], [0.75, 0.25]], Qmc.Read("# lattice\n2\n4\n1\n3\n").Rows());
        double[][] hammersley = [[0, 0], [0.5, 0.25], [0.25, 0.5], [0.75, 0.75]];
        Assert.Equal(hammersley, Qmc.Read("# dnet\n2\n2\n2\n2\n2 1\n1 2\n").Rows());
        Assert.Equal(hammersley, Qmc.Read("1 2\n2 1\n", new() { Kind = FileKind.Col }).Rows());
    }

    [Fact]
    public void An_option_for_another_kind_of_file_is_noted()
    {
        var options = new ReadOptions { Header = Answer.Yes, Separator = Separator.Comma, Sheet = "S" };
        const string Ignored = "Ignored what does not apply to";
        Assert.Contains($"{Ignored} a .npy file: --header, --separator, --sheet.", Qmc.Read(Sample.Npy(Points), options).Notes);
        Assert.Contains($"{Ignored} a workbook: --separator.", Qmc.Read(Workbook.Of(("S", Cells)), options).Notes);
        Assert.Contains($"{Ignored} text: --sheet.", Qmc.Read("x,y\n" + Sample.Csv(Points), options).Notes);
        Assert.Contains(
            $"{Ignored} a lattice or a net: --header, --separator, --sheet.", Qmc.Read("# lattice\n2\n4\n1\n3\n", options).Notes);
    }

    [Fact]
    public void A_huge_net_needs_a_count_and_a_bad_one_names_its_line()
    {
        using var text = new StringWriter();
        LDData.Write(new SobolSequence(4), text);
        Qmc.Feed(text.ToString(), "score -").Refused(1, "--count");
        Assert.Equal(Sample.Rows(new SobolSequence(4), 16), Qmc.Read(text.ToString(), new() { Count = 16 }).Rows());
        Qmc.Feed("# lattice\n2\n4\n1\nx\n", "score -").Refused(1, "standard input, line 5");
    }
}
