namespace SpecializedQmc;

/// <summary>A measure whose work grows exponentially was stopped at its budget. The message says how to make it smaller.</summary>
public sealed class BudgetExceededException : InvalidOperationException
{
    internal BudgetExceededException(string message)
        : base(message)
    {
    }
}
