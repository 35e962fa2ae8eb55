using System.CommandLine;
using System.CommandLine.Parsing;
using SpecializedQmc.Tool.Points;
using SpecializedQmc.Tool.Scoring;
using SpecializedQmc.Tool.Searching;

namespace SpecializedQmc.Tool;

/// <summary>Parses a command line, runs it, and turns whatever stops it into a message and an exit code.</summary>
static class QmcCommand
{
    private const int Success = 0;
    private const int Failure = 1;
    private const int BadUsage = 2;

    public static int Run(string[] arguments, Terminal terminal)
    {
        ParseResult parsed = Create(terminal).Parse(arguments);
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw new UsageException(Describe(parsed.Errors, parsed.CommandResult.Command));
            }

            parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Text,
                Error = terminal.Errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            terminal.Text.Flush();
            return Success;
        }
        catch (UsageException fault)
        {
            terminal.Tell(fault.Message);
            terminal.Errors.WriteLine($"Try '{PathOf(parsed.CommandResult)} --help'.");
            return BadUsage;
        }
        catch (IOException fault) when (Terminal.IsClosedPipe(fault))
        {
            // The reader has all that it wants, as in `qmc points … | head`.
            return Success;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A named file's faults are FileExceptions by now, so this is a standard stream.
            terminal.Tell($"A standard stream failed: {fault.GetBaseException().Message}. Check where it is redirected.");
            return Failure;
        }
        catch (FileException fault)
        {
            terminal.Tell(fault.Message);
            return Failure;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell("There is not enough memory. Use fewer points or dimensions.");
            return Failure;
        }
    }

    private static RootCommand Create(Terminal terminal)
    {
        RootCommand root = new("Writes and scores quasi-Monte Carlo points: sets that fill the unit cube more evenly than random ones.")
        {
            PointsCommand.Create(terminal),
            new ScoreCommand(terminal),
            new SearchCommand(terminal),
        };
        HelpWithExamples.Install(root, "qmc points halton --dimensions 5 --count 200 --output h.npy", "qmc score h.npy");
        return root;
    }

    private static string Describe(IReadOnlyList<ParseError> errors, Command command)
    {
        IEnumerable<string> messages = errors.Select(error => error.Message).Distinct();
        if (command.Subcommands.Count == 0)
        {
            return string.Join(' ', messages);
        }

        // Without a command, every word after its place is unknown too, and the first says enough.
        string? cause = messages.FirstOrDefault(message => !message.StartsWith("Required command", StringComparison.Ordinal));
        string choices = string.Join(", ", command.Subcommands.Select(subcommand => subcommand.Name));
        return $"{cause} Name one of these first: {choices}.".TrimStart();
    }

    private static string PathOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{PathOf(parent)} {command.Command.Name}" : "qmc";
}
