using System.Reflection;
using Microsoft.CodeAnalysis;
using SpecializedQmc.Tests.Families;

namespace SpecializedQmc.Tests.Generator;

/// <summary>Attributes that read a file at compile time.</summary>
public class AdditionalFileTests
{
    [Fact]
    public void Every_format_gives_the_points_of_Load()
    {
        (string Name, string Text)[] files = [.. SampleFiles.All, ("faure.txt", TextOf(new FaureSequence(3))), ("wide.txt", TextOf(new FaureSequence(200)))];
        QmcSequence[] loaded = [.. files.Select(file => SampleFiles.Load(file.Name, file.Text))];
        string source = string.Concat(files.Select((file, k) =>
            $"[{(loaded[k] is LatticeSequence ? "Lattice" : "DigitalNet")}({loaded[k].Dimensions}, File = \"{file.Name}\")] partial class C{k};\n"));

        Assembly built = new Harness(source, additionalFiles: [.. files.Select(file => ($@"C:\project\data\{file.Name}", file.Text))]).Load();
        Assert.All(loaded, (expected, k) =>
        {
            var generated = (QmcSequence)Activator.CreateInstance(built.GetType($"C{k}"));
            Assert.Equal(expected.Capacity, generated.Capacity);
            Assert.Equal(expected.Take(expected.Capacity - 8, 8), Checks.AllReadsAgree(generated, expected.Capacity - 8, 8, 0));
        });
    }

    [Fact]
    public void A_fault_is_placed_on_its_line_in_the_file_and_spares_other_classes()
    {
        var run = new Harness(
            "[DigitalNet(1, File = \"data/net.txt\")] partial class Bad; [Sobol(2)] partial class Good;",
            additionalFiles: [("/p/data/net.txt", "# dnet\r\n2\r\n1\r\n2\r\n2\r\n\r\n2 {0}\r\n"), ("/p/net.txt", "")]);
        Diagnostic fault = Assert.Single(run.Ours);
        FileLinePositionSpan place = fault.Location.GetLineSpan();
        Assert.Equal(("SQMC017", "/p/data/net.txt", 6), (fault.Id, place.Path, place.StartLinePosition.Line));
        Assert.StartsWith("data/net.txt, line 7: Expected the columns of a matrix, but found '{0}'.", fault.GetMessage(null));
        Assert.Single(run.Sources);
    }

    [Theory]
    [InlineData("DigitalNet(1, File = \"et.txt\")", 16, "have no 'et.txt'")]
    [InlineData("DigitalNet(1, File = \"twice.txt\")", 16, "Several")]
    [InlineData("DigitalNet(1, File = \"gone.txt\")", 16, "is missing")]
    [InlineData("DigitalNet(1)", 9, "Give File or Matrices")]
    [InlineData("DigitalNet(4, File = \"./NET.txt\")", 9, "there are 3")]
    [InlineData("DigitalNet(1, File = \"net.txt\", Base = 2)", 11, "Base cannot be combined")]
    [InlineData("DigitalNet(1, File = \"net.txt\", Format = NetFormat.Col)", 17, "has a header")]
    [InlineData("DigitalNet(1, File = \"net.txt\", Randomization = Randomization.Shift)", 14, "Use DigitalShift")]
    [InlineData("Lattice(1, File = \"net.txt\")", 17, "not a rank-1 lattice")]
    [InlineData("Lattice(1, File = \"a/twice.txt\")", 15, "Give Points")]
    [InlineData("Lattice(1, File = \"a/twice.txt\", GeneratingVector = [1])", 11, "cannot be combined")]
    public void A_file_that_does_not_suit_the_attribute_gets_one_diagnostic(string attribute, int id, string cause)
    {
        var run = new Harness(
            $"[{attribute}] partial class Bad;",
            additionalFiles: [("/net.txt", SampleFiles.Nets["k.txt"]), ("/a/twice.txt", "1 1"), ("/b/twice.txt", "1 1"), ("/gone.txt", null)]);
        Assert.Equal($"SQMC{id:000}", Assert.Single(run.Ours).Id);
        Assert.Contains(cause, run.Ours[0].GetMessage(null));
        Assert.Empty(run.Sources);
    }

    [Fact]
    public void Only_the_numbers_of_a_file_reach_the_source_and_only_they_regenerate_it()
    {
        const string Hostile = "*/ } class Evil { </summary> \u2028 #error";
        string text = SampleFiles.Nets["k.txt"];
        var run = new Harness("[DigitalNet(3, File = \"Evil.txt\")] partial class Net;", additionalFiles: [("/Evil.txt", $"# {Hostile}\n{text}")]);
        Assert.DoesNotContain("Evil", Assert.Single(run.Sources));
        Assert.Equal(IncrementalStepRunReason.Cached, AfterChangeTo(text));
        Assert.Equal(IncrementalStepRunReason.Modified, AfterChangeTo(text.Replace("12 6", "12 7", StringComparison.Ordinal)));

        IncrementalStepRunReason AfterChangeTo(string changed) => run.Driver
            .ReplaceAdditionalText(run.Files[0], new Harness.TextFile("/Evil.txt", changed))
            .RunGenerators(run.Input).GetRunResult().Results[0].TrackedSteps["Classes"].Single().Outputs.Single().Reason;
    }

    private static string TextOf(QmcSequence sequence)
    {
        using var writer = new StringWriter();
        LDData.Write(sequence, writer);
        return writer.ToString();
    }
}
