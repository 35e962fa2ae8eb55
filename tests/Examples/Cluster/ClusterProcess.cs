using System.Diagnostics;
using System.Globalization;
using Cluster;

namespace SpecializedQmc.Tests.Examples;

/// <summary>The example as a user runs it: a process of its own, which is killed if the test leaves it running.</summary>
sealed class ClusterProcess : IDisposable
{
    private readonly Process _process;

    public ClusterProcess(params object[] arguments)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [typeof(Job).Assembly.Location, .. arguments.Select(argument => $"{argument}")])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A run then lasts long enough to be interrupted, on a machine of any size.
            Environment = { ["DOTNET_PROCESSOR_COUNT"] = "2" },
        };
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Output.WriteLine(line.Data);
        _process.ErrorDataReceived += (_, line) => Output.WriteLine(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public Transcript Output { get; } = new();

    /// <summary>The line that a run prints if it has the bits of <see cref="Integrator"/> on this machine.</summary>
    public static string LocalResult(long points)
    {
        Estimate local = Integrator.Integrate(new JobPoints(42), Job.Integrand, points, replicates: 16);
        return FormattableString.Invariant($"In full: mean {local.Mean:R}, standard error {local.StandardError:R}.");
    }

    /// <summary>Waits for the process to end with this code, and returns all that it printed.</summary>
    public async Task<string> ExpectExitAsync(int code)
    {
        await _process.WaitForExitAsync().WaitAsync(Transcript.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(_process.HasExited, $"The process is still running:\n{Output}");
        Assert.True(_process.ExitCode == code, $"The exit code is {_process.ExitCode}, not {code}:\n{Output}");
        return Output.ToString();
    }

    public void Signal(string name)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -s {name} {_process.Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
        Assert.Equal(0, kill.ExitCode);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
