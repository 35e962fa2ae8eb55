using System.CommandLine;

namespace PaperStudy;

/// <summary>The command line. Whatever can be wrong with it is found before the long work starts.</summary>
static class StudyCommand
{
    private const int Success = 0;
    private const int Failure = 1;

    public static int Run(string[] args, TextWriter errors)
    {
        Option<bool> quick = new("--quick") { Description = "Fewer sample sizes, replicates and random draws; takes under a minute." };
        Option<string> net = new("--net") { Description = "A digital net to score beside Faure and Sobol'.", HelpName = "FILE" };
        Option<DirectoryInfo> output = new("--output")
        {
            Description = "The folder to write to.",
            DefaultValueFactory = _ => new("artifacts/paper-study"),
        };
        RootCommand command = new($"Reruns \"{Printed.Title}\".") { quick, net, output };
        command.SetAction(parsed =>
        {
            Effort effort = parsed.GetValue(quick) ? Effort.Quick : Effort.Full;
            return Execute(effort, parsed.GetValue(net), parsed.GetRequiredValue(output), errors);
        });
        return command.Parse(args).Invoke(new InvocationConfiguration { Error = errors });
    }

    private static int Execute(Effort effort, string? netPath, DirectoryInfo folder, TextWriter errors)
    {
        UserNet? net = null;
        if (netPath is not null && !UserNet.TryLoad(netPath, out net, out string? fault))
        {
            errors.WriteLine($"Cannot use the net \"{netPath}\". {fault}");
            return Failure;
        }

        try
        {
            // Before the work, so that a bad path does not cost the run.
            folder.Create();
            Console.WriteLine($"Wrote {Study.Run(effort, net).Save(folder)}");
            return Success;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            errors.WriteLine($"Cannot write to {folder.FullName}: {exception.Message} Choose another folder with --output.");
            return Failure;
        }
    }
}
