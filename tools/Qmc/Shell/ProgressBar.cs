using Spectre.Console;

namespace SpecializedQmc.Tool.Shell;

/// <summary>One line of progress on standard error, which is wiped at the end. Where nobody sees that stream, it writes nothing.</summary>
sealed class ProgressBar : IProgress<double>
{
    private readonly ProgressTask? _task;

    private ProgressBar(ProgressTask? task) => _task = task;

    public static ProgressBar Hidden { get; } = new(null);

    public static T While<T>(Terminal terminal, Func<ProgressBar, T> work) => terminal.ShowsProgress ? Show(terminal, work) : work(Hidden);

    public static void While(Terminal terminal, Action<ProgressBar> work) => While(terminal, progress =>
    {
        work(progress);
        return true;
    });

    public void Begin(string step)
    {
        const int LongestStep = 36;
        _task?.Description = Markup.Escape(UserText.Shortened(step, LongestStep));
        _task?.Value = 0;
    }

    public void Report(double value) => _task?.Value = value;

    private static T Show<T>(Terminal terminal, Func<ProgressBar, T> work)
    {
        // Spectre would otherwise judge by standard output, which is often a file.
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Errors),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        using IDisposable onSignal = Interruption.Undo(() => console.Cursor.Show());
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context => work(new(context.AddTask("Starting", maxValue: 1))));
    }
}
