// Reruns the tables and experiments of Faure, Dong and Lemieux, and writes an HTML report and CSV files.
using System.CommandLine;
using PaperStudy;
using Spectre.Console;

Option<bool> quick = new("--quick") { Description = "Fewer sample sizes and histogram draws; takes under a minute." };
Option<DirectoryInfo> output = new("--output") { Description = "The folder to write to.", DefaultValueFactory = _ => new("artifacts/paper-study") };
RootCommand command = new("Reruns \"A negative dependence framework to assess different forms of scrambling\".") { quick, output };
command.SetAction(parsed =>
{
    (bool isQuick, DirectoryInfo folder) = (parsed.GetValue(quick), parsed.GetRequiredValue(output));
    try
    {
        // Before the work, so that a bad path does not cost the run.
        folder.Create();
        Console.WriteLine($"Wrote {Study(isQuick).Save(folder)}");
        return 0;
    }
    catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"Cannot write to {folder.FullName}: {exception.Message} Choose another folder with --output.");
        return 1;
    }
});
return command.Parse(args).Invoke();

static Report Study(bool quick)
{
    var report = new Report();
    report.Heading("Scrambling, reassessed", 1);
    report.Paragraph("A rerun with SpecializedQmc of H. Faure, G. Y. Dong and C. Lemieux, \"A negative dependence framework to assess different forms of scrambling\" (arXiv 2209.02013). "
        + (quick ? "This is a quick run: the first ten of the paper's sample sizes, and few histogram draws." : "All sample sizes are the paper's.") + " Coordinates count from 0.");
    (string Name, Action<Action<double>> Write)[] sections =
    [
        ("Convergence", progress => ConvergenceSection.Write(report, quick, progress)),
        ("Histograms", progress => HistogramSection.Write(report, quick, progress)),
        ("Tables 1 to 4", progress => CriteriaSection.Write(report, progress)),
        ("Projections", _ => ProjectionSection.Write(report)),
    ];
    AnsiConsole.Progress().Start(display =>
    {
        ProgressTask[] tasks = [.. sections.Select(section => display.AddTask(section.Name, maxValue: 1))];
        foreach (((_, Action<Action<double>> write), ProgressTask task) in sections.Zip(tasks))
        {
            write(fraction => task.Value = fraction);
            task.Value = 1;
        }
    });
    return report;
}
