using System.CommandLine;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SpecializedQmc.Bench;

if (args is ["first-call", string family, string randomization, string path])
{
    FirstCall.RunHere(new(family, Enum.Parse<SpecializedQmc.Randomization>(randomization), FirstCall.Dimensions), path);
    return 0;
}

#if !RELEASE_1_0
if (args is ["errors"])
{
    ErrorTable.Print();
    return 0;
}
#endif

Option<string> only = new("--only") { Description = "A regular expression that selects rows by name.", DefaultValueFactory = _ => "" };
Option<FileInfo> peers =
    new Option<FileInfo>("--peers") { Description = "Timings of other libraries, as compare.sh writes them." }.AcceptExistingOnly();
Option<FileInfo> release =
    new Option<FileInfo>("--release") { Description = "This benchmark's DLL, as compare.sh builds it against a release." }
    .AcceptExistingOnly();
Option<bool> detailed = new("--benchmarkdotnet") { Description = "Run the selected rows under BenchmarkDotNet instead." };
RootCommand command = new("Times SpecializedQmc against its baselines, and prints one table of ratios.") { only, peers, release, detailed };
command.SetAction(parsed =>
{
    var filter = new Regex(parsed.GetRequiredValue(only));
    Comparison[] selected = [.. Comparison.All().Where(row => filter.IsMatch(row.Name))];
    if (parsed.GetValue(detailed))
    {
        Benchmarks.Selected = selected;
        BenchmarkRunner.Run<Benchmarks>(DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(100)));
        return;
    }

    ReleaseBuild? released = parsed.GetValue(release) is { } dll ? new(dll.FullName) : null;
    RatioTable.Print(selected, parsed.GetValue(peers) is { } file ? File.ReadAllLines(file.FullName) : [], released);
    FirstCall.Print(filter, released);
});
return command.Parse(args).Invoke();
