using System.Runtime.ExceptionServices;

namespace SpecializedQmc.Execution;

/// <summary>Runs numbered tasks on several threads, with progress and cancellation.</summary>
internal static class Workers
{
    private const int ProgressSteps = 1000;

    /// <summary>
    /// Tasks are handed out in order and those under way finish, so the exception that surfaces, unwrapped,
    /// is that of the lowest failing task for any thread count.
    /// </summary>
    /// <param name="tasks">The number of tasks.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <param name="createWorker">Called once on each thread; its result runs that thread's tasks.</param>
    public static void Run(long tasks, RunOptions? options, Func<Action<long>> createWorker)
    {
        options ??= RunOptions.Default;
        CancellationToken cancellation = options.CancellationToken;
        cancellation.ThrowIfCancellationRequested();
        var gate = new Lock();
        long next = -1;
        long done = 0;
        long reported = 0;
        long failedTask = long.MaxValue;
        ExceptionDispatchInfo? failure = null;

        int threads = (int)Math.Min(options.Threads, tasks);
        if (threads > 1)
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Work());
        }
        else
        {
            Work();
        }

        failure?.Throw();

        void Work()
        {
            Action<long>? run = null;
            long task;
            while ((task = Interlocked.Increment(ref next)) < Math.Min(tasks, Volatile.Read(ref failedTask)))
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    (run ??= createWorker())(task);
                    Report();
                }
                catch (Exception exception)
                {
                    lock (gate)
                    {
                        (failedTask, failure) = task < failedTask ? (task, ExceptionDispatchInfo.Capture(exception)) : (failedTask, failure);
                    }
                }
            }
        }

        void Report()
        {
            if (options.Progress is { } progress)
            {
                lock (gate)
                {
                    long step = ++done * ProgressSteps / tasks;
                    if (step > reported)
                    {
                        reported = step;
                        progress.Report((double)done / tasks);
                    }
                }
            }
        }
    }
}
