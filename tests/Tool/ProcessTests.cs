using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Tool;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs bash and Unix signals." : null;
}

/// <summary>Runs qmc from a shell, outside the checkout. QMC_FOLDER names an installed copy to test in place of the build.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly string ToolFolder = Environment.GetEnvironmentVariable("QMC_FOLDER") ?? AppContext.BaseDirectory;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public async Task The_commands_of_the_manual_run()
    {
        foreach (string page in (string[])["README.md", "docs/command-line.md"])
        {
            IEnumerable<string> lines = File.ReadLines(Repository.PathTo(page));
            string[] commands = [.. lines.Where(line => line.StartsWith("qmc ", StringComparison.Ordinal))];
            Assert.NotEmpty(commands);
            await Bash($"rm -f ./*\n{string.Join('\n', commands)}");
            Assert.Contains(_folder.Entries, name => name.EndsWith(".html", StringComparison.Ordinal));
        }
    }

    [UnixFact]
    public async Task Each_help_has_examples_that_run()
    {
        string[] families = ["halton", "faure", "sobol", "lattice", "net", "latin-hypercube", "monte-carlo"];
        string[] commands = ["", "points", "score", "search", .. families.Select(family => $"points {family}")];
        _folder.Write("design.csv", "a,b\n10,80\n60,35\n");
        await Bash("qmc points halton -d 2 -n 8 -o halton.npy; cp halton.npy sobol.npy");
        foreach (string command in commands)
        {
            string examples = Qmc.Run($"{command} --help").Text.Split("Examples:")[1];
            Assert.Contains($"qmc {command}", examples);
            await Bash($"rm -f h.npy\n{examples}");
        }
    }

    [UnixFact]
    public async Task A_closed_pipe_ends_it_quietly() =>
        Assert.Equal("0,0,0,0,0,0,0,0,0,0\n", await Bash("qmc points sobol -d 10 -n 4000000000000 2>&1 | head -1"));

    [UnixFact]
    public async Task Two_runs_can_share_a_redirection_and_a_device_is_not_replaced()
    {
        const string Script = """
            { qmc points halton -d 1 -n 2; qmc points halton -d 1 -n 1 --start 2; } > both
            mkfifo pipe
            qmc points halton -d 1 -n 1 --force -o pipe &
            cat both pipe
            wait
            test -p pipe
            """;
        Assert.Equal("0\n0.5\n0.25\n0\n", await Bash(Script));
    }

    [UnixFact]
    public async Task An_interrupt_ends_it_with_the_code_130_and_leaves_no_file()
    {
        // Job control lets a background job take SIGINT, unless the tests themselves were started with it ignored.
        // Only GNU's env undoes that. The count is finite, so that a lost signal cannot fill the disk.
        string heedingInterrupts = OperatingSystem.IsLinux() ? "env --default-signal=INT" : "";
        string script = $"""
            set -m
            {heedingInterrupts} qmc points sobol -d 10 -n 10000000 -o big.csv &
            until [ -s .*.partial ]; do sleep 0.02; done
            kill -INT $!
            wait $! || echo $?
            """;
        Assert.Equal("130\n", await Bash(script));
        Assert.Empty(_folder.Entries);
    }

    [Fact]
    public void Progress_is_drawn_on_standard_error_of_a_terminal_only()
    {
        Assert.Matches(new Regex(@"\e\[.*%", RegexOptions.Singleline), ErrorsOfRun(showsProgress: true));
        Assert.Empty(ErrorsOfRun(showsProgress: false));

        static string ErrorsOfRun(bool showsProgress)
        {
            using var output = new MemoryStream();
            using var errors = new StringWriter();
            var terminal = new Terminal(Stream.Null, output, errors) { ShowsProgress = showsProgress };
            SpecializedQmc.Tool.QmcCommand.Run(["points", "halton", "-d", "1", "-n", "2"], terminal);
            Assert.Equal("0\n0.5\n"u8, output.ToArray());
            return errors.ToString();
        }
    }

    private async Task<string> Bash(string script)
    {
        var start = new ProcessStartInfo("bash", ["-e", "-o", "pipefail", "-c", script])
        {
            WorkingDirectory = _folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{ToolFolder}:{start.Environment["PATH"]}";

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using Process process = Process.Start(start);
        using CancellationTokenRegistration kill = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{script}\n{output[1]}");
        return output[0];
    }
}
