using System.Runtime.ExceptionServices;

namespace SpecializedQmc.Execution;

/// <summary>The threads of one piece of long work. They share its progress, and stop together on cancellation or failure.</summary>
internal sealed class Workers(RunOptions? options)
{
    private const int ProgressSteps = 1000;

    private readonly RunOptions _options = options ?? RunOptions.Default;
    private readonly Lock _gate = new();
    private volatile Failure? _failure;
    private int _reportedStep;

    public int Threads => _options.Threads;

    /// <summary>The lowest task that has failed so far.</summary>
    public Failure? LowestFailure => _failure;

    /// <summary>Runs numbered tasks, handed out in order. The exception of the lowest one that failed comes out unwrapped.</summary>
    /// <param name="tasks">The number of tasks.</param>
    /// <param name="createWorker">Called once on each thread; its result runs that thread's tasks.</param>
    public void Run(long tasks, Func<Action<long>> createWorker)
    {
        ThrowIfStopped();
        long next = -1;
        long done = 0;
        int threads = (int)Math.Min(Threads, tasks);
        if (threads > 1)
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Work());
        }
        else
        {
            Work();
        }

        if (_failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure.Exception);
        }

        void Work()
        {
            Action<long>? run = null;
            while (_failure is null && Interlocked.Increment(ref next) is long task && task < tasks)
            {
                try
                {
                    _options.CancellationToken.ThrowIfCancellationRequested();
                    run ??= createWorker();
                    run(task);
                    Report((double)Interlocked.Increment(ref done) / tasks);
                }
                catch (StoppedException)
                {
                    return;
                }
                catch (Exception exception)
                {
                    Record(new(task, exception));
                }
            }
        }
    }

    /// <summary>Long tasks call this often. It ends them if the run is cancelled or another task has failed.</summary>
    public void ThrowIfStopped()
    {
        _options.CancellationToken.ThrowIfCancellationRequested();
        if (_failure is not null)
        {
            throw new StoppedException();
        }
    }

    /// <summary>Passes on a fraction done, if it is a step beyond the last one and nothing has failed.</summary>
    public void Report(double fraction)
    {
        int step = (int)(fraction * ProgressSteps);
        if (_options.Progress is not { } progress || step <= Volatile.Read(ref _reportedStep))
        {
            return;
        }

        lock (_gate)
        {
            if (step > _reportedStep && _failure is null)
            {
                _reportedStep = step;
                progress.Report(fraction);
            }
        }
    }

    private void Record(Failure failure)
    {
        // Not under the gate, which a slow progress callback may hold.
        Failure? seen = _failure;
        while (seen is null || failure.Task < seen.Task)
        {
            Interlocked.CompareExchange(ref _failure, failure, seen);
            seen = _failure;
        }
    }

    public sealed record Failure(long Task, Exception Exception);

    /// <summary>Unwinds a task that another's failure has made pointless. It never reaches the caller.</summary>
    private sealed class StoppedException : Exception;
}
