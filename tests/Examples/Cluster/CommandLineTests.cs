using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Cluster;

namespace SpecializedQmc.Tests.Examples;

public class CommandLineTests
{
    [Theory]
    [InlineData("--points 0", "--points must be a whole number from 1")]
    [InlineData("--silos many", "--silos must be a whole number from 1")]
    [InlineData("--points 274877906944 --piece-size 4096", "Raise --piece-size")]
    [InlineData("--listen 127.0.0.1", "--listen needs an IP address and a port")]
    [InlineData("--redis localhost", "--redis needs a host and a port")]
    [InlineData("--redis localhost:65536", "--redis needs a host and a port")]
    [InlineData("--worker", "Add --redis")]
    [InlineData("--join {0} --redis {0}", "Use --worker instead of --join")]
    [InlineData("--join {0} --listen {0}", "Give this worker its own with --listen")]
    [InlineData("--join {0} --checkpoint unused", "Give --checkpoint to the coordinator")]
    [InlineData("--listen {1} --redis {0}", "Cannot reach Redis at 127.0.0.1:")]
    [InlineData("--listen {1} --checkpoint .", "is not the name of a file")]
    [InlineData("--listen {1} --checkpoint no-such-folder/run", "Choose a folder that you can write to")]
    public async Task Bad_options_get_a_message_that_names_the_cure(string options, string message)
    {
        using Socket closed = Loopback.ReserveClosedPort();
        await AssertFailsAsync(string.Format(null, options, closed.LocalEndPoint, Loopback.FreeEndpoint()), message);
    }

    [Fact]
    public async Task A_port_in_use_is_refused()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        await AssertFailsAsync($"--listen {taken.LocalEndpoint}", $"Cannot listen at {taken.LocalEndpoint}");
    }

    private static async Task AssertFailsAsync(string options, string message)
    {
        using var error = new Transcript();
        var configuration = new InvocationConfiguration { Output = TextWriter.Null, Error = error, ProcessTerminationTimeout = null };
        Assert.Equal(1, await CommandLine.Create().Parse(options).InvokeAsync(configuration).WaitAsync(Transcript.Patience));
        Assert.Contains(message, error.ToString());
        Assert.DoesNotContain("Exception", error.ToString());
    }
}
