using System.Text;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Tests.Examples;

/// <summary>Text that is being written on other threads, and that a test can wait for.</summary>
sealed class Transcript : TextWriter
{
    /// <summary>Reached only by a test that would otherwise hang.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly StringBuilder _text = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + '\n');

    public override void Write(string? value)
    {
        lock (_text)
        {
            _text.Append(value);
        }
    }

    public override string ToString()
    {
        lock (_text)
        {
            return _text.ToString();
        }
    }

    public async Task WaitForAsync(string pattern, int times = 1)
    {
        using var deadline = new CancellationTokenSource(Patience);
        while (Regex.Count(ToString(), pattern) < times)
        {
            Assert.False(deadline.IsCancellationRequested, $"Waited in vain for {times} of \"{pattern}\" in:\n{this}");
            await Task.Delay(20, CancellationToken.None);
        }
    }
}
