using System.Runtime.InteropServices;

namespace SpecializedQmc.Tool.Shell;

/// <summary>
/// Ctrl+C ends the process at once, by the system's own handling, so no loop has to look for it. What would be left half done is
/// undone just before.
/// </summary>
static class Interruption
{
    private static readonly Lock Gate = new();
    private static readonly List<Action> Pending = [];
    private static bool s_isEnding;

    public static IDisposable Watch()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        PosixSignalRegistration[] registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, UndoAll));
        return new Scope(() => Array.ForEach(registrations, registration => registration.Dispose()));
    }

    /// <summary>Runs <paramref name="undo"/> if a signal comes before the result is disposed.</summary>
    public static IDisposable Undo(Action undo)
    {
        Uninterrupted(() => Pending.Add(undo));
        return new Scope(() => Uninterrupted(() => Pending.Remove(undo)));
    }

    /// <summary>Runs a short step wholly before the undoing of a signal, or not at all.</summary>
    public static void Uninterrupted(Action step)
    {
        lock (Gate)
        {
            if (!s_isEnding)
            {
                step();
                return;
            }
        }

        // The process is about to end.
        Thread.Sleep(Timeout.Infinite);
    }

    private static void UndoAll(PosixSignalContext signal)
    {
        lock (Gate)
        {
            s_isEnding = true;
            Pending.ForEach(undo => undo());
        }
    }

    private sealed class Scope(Action end) : IDisposable
    {
        public void Dispose() => end();
    }
}
