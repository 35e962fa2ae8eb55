namespace SpecializedQmc.Execution;

/// <summary>Counts the steps of work that can grow exponentially, across threads, and stops it at the limit.</summary>
internal sealed class WorkBudget
{
    /// <summary>Only finished work reports 1.</summary>
    private const double LastProgress = 0.999;

    private readonly long _limit;
    private readonly string _cure;
    private readonly Workers _workers;
    private long _spent;

    public WorkBudget(long budget, string cure, Workers workers)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(budget);
        _limit = budget;
        _cure = cure;
        _workers = workers;
    }

    public void Spend(long steps)
    {
        _workers.ThrowIfStopped();
        long spent = Interlocked.Add(ref _spent, steps);
        Require(spent);

        // The length of one task is not known beforehand, but the work ends with its budget at the latest.
        _workers.Report(Math.Min((double)spent / _limit, LastProgress));
    }

    /// <summary>Refuses at once work that is known to need more than the budget.</summary>
    public void Require(double steps)
    {
        if (steps > _limit)
        {
            throw new BudgetExceededException(FormattableString.Invariant(
                $"The work needs more than its budget of {_limit} steps. {_cure}, or pass a larger budget."));
        }
    }
}
