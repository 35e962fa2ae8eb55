using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace SpecializedQmc.Tool.Shell;

/// <summary>The three standard streams, and which of them a person is at.</summary>
sealed class Terminal(Stream input, Stream output, TextWriter errors)
{
    public Stream Input => input;

    public Stream Output => output;

    /// <summary><see cref="Output"/> as UTF-8. It is buffered, and flushed only if the command succeeds.</summary>
    public TextWriter Text { get; } = new StreamWriter(output, leaveOpen: true);

    public TextWriter Errors => errors;

    public bool InputIsTyped { get; init; }

    public bool OutputIsSeen { get; init; }

    public bool ShowsProgress { get; init; }

    public static Terminal OfThisProcess()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        var errors = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        return new(Console.OpenStandardInput(), OpenOutput(), errors)
        {
            InputIsTyped = !Console.IsInputRedirected,
            OutputIsSeen = !Console.IsOutputRedirected,
            ShowsProgress = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        };
    }

    public static bool IsClosedPipe(IOException fault)
    {
        const int UnixBrokenPipe = 32;
        const int WindowsBrokenPipe = unchecked((int)0x8007006D);
        const int WindowsPipeIsClosing = unchecked((int)0x800700E8);
        return OperatingSystem.IsWindows() ? fault.HResult is WindowsBrokenPipe or WindowsPipeIsClosing : fault.HResult is UnixBrokenPipe;
    }

    /// <summary>Says something that is no part of the result.</summary>
    public void Tell(string message) => errors.WriteLine($"qmc: {UserText.Printable(message)}");

    /// <summary>.NET's console stream ignores a closed pipe, so a long run would write on to nobody. A file stream throws.</summary>
    private static Stream OpenOutput()
    {
        const int UnixOutput = 1;
        const int WindowsOutput = -11;
        if (!Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        nint handle = OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : UnixOutput;
        var redirected = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);

        // In a file it would keep its own position, and the next program to share the handle would write over our output.
        return redirected.CanSeek ? Console.OpenStandardOutput() : redirected;
    }

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int stream);
}
