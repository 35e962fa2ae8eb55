using PaperStudy;

namespace SpecializedQmc.Tests.Examples.Study;

public sealed class NetFileTests : IDisposable
{
    /// <summary>Hammersley's 8 points: base 2, two dimensions, three columns and three rows.</summary>
    private const string Hammersley = "# dnet\n2\n2\n3\n3\n4 2 1\n1 2 4\n";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("# dnet\n2\n2\n3\n3\n4 2 1\n1 two 4\n", "line 7")]
    [InlineData("# dnet\n2\n1\n3\n3\n4 2 1\n", "one dimension")]
    [InlineData("# lattice\n2\n8\n1\n3\n", "lattice")]
    [InlineData("", "line 1")]
    public void A_bad_file_is_refused_with_its_cause(string content, string cause) => AssertRefused(Save("bad.txt", content), cause);

    [Fact]
    public void A_missing_file_is_refused() => AssertRefused(Path.Combine(_folder.FullName, "missing.txt"), "no such file");

    [Fact]
    public void A_folder_is_refused() => AssertRefused(_folder.FullName, "folder");

    [Fact]
    public void A_small_net_gets_a_case_of_its_own_size_and_its_name_stays_text()
    {
        Assert.True(UserNet.TryLoad(Save("R&D, &lt;new&gt;.txt", Hammersley), out UserNet? net, out _));
        (Problem problem, int count) = Assert.Single(MatrixComparison.CasesForSmallNet(net));
        Assert.Equal((2, 8), (problem.Dimensions, count));

        MatrixComparison comparison = MatrixComparison.Measure(problem, count, Effort.Quick, net, seed: 1);

        // The largest C_b(k) of a (0,m,s)-net is at |k| = 1: 2·(2^(m−1) − 1) / (2^m − 1).
        ScoredSet scored = comparison.Sets.Single(set => set.Variant.Name == $"Net in {net.Name}");
        Assert.Equal(6.0 / 7, scored.Worst, 1e-12);

        var report = new Report("A report");
        MatrixSection.Write(report, [comparison], Effort.Quick, net);
        Assert.Contains("R&amp;D, &amp;lt;new&amp;gt;.txt", report.Html(), StringComparison.Ordinal);
        Assert.DoesNotContain("R&D", report.Html(), StringComparison.Ordinal);
    }

    private void AssertRefused(string path, string cause)
    {
        string output = Path.Combine(_folder.FullName, "output");
        using var errors = new StringWriter();
        int exitCode = StudyCommand.Run(["--quick", "--net", path, "--output", output], errors);

        Assert.Equal(1, exitCode);
        Assert.Contains(path, errors.ToString(), StringComparison.Ordinal);
        Assert.Contains(cause, errors.ToString(), StringComparison.Ordinal);
        Assert.Contains("Give --net", errors.ToString(), StringComparison.Ordinal);
        Assert.False(Directory.Exists(output));
    }

    private string Save(string name, string content)
    {
        string path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, content);
        return path;
    }
}
