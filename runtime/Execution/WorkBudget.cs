namespace SpecializedQmc.Execution;

/// <summary>Counts the steps of work that can grow exponentially, across threads, and stops it at the limit.</summary>
internal sealed class WorkBudget
{
    private readonly long _limit;
    private readonly string _cure;
    private readonly CancellationToken _cancellation;
    private long _spent;

    public WorkBudget(long budget, string cure, RunOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(budget);
        _limit = budget;
        _cure = cure;
        _cancellation = options?.CancellationToken ?? default;
    }

    public void Spend(long steps)
    {
        _cancellation.ThrowIfCancellationRequested();
        Require(Interlocked.Add(ref _spent, steps));
    }

    /// <summary>Refuses at once work that is known to need more than the budget.</summary>
    public void Require(double steps)
    {
        if (steps > _limit)
        {
            throw new BudgetExceededException(FormattableString.Invariant($"The work needs more than its budget of {_limit} steps. {_cure}, or pass a larger budget."));
        }
    }
}
