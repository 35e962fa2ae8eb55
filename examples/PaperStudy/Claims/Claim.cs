namespace PaperStudy;

enum Verdict
{
    DoesNotHold,
    HoldsInPart,
    Holds,
}

/// <summary>How widely the paper states a claim, and so how many of its cases must agree.</summary>
enum Scope
{
    /// <summary>More than half.</summary>
    Most,

    /// <summary>At least four in five.</summary>
    NearlyAll,

    All,
}

/// <summary>One measurement that bears on a claim.</summary>
sealed record Case(string Name, double Value, bool Agrees);

/// <summary>A claim of the paper, in our words, and the cases that test it.</summary>
/// <param name="Statement">The claim.</param>
/// <param name="Scope">How many cases must agree.</param>
/// <param name="Test">What the value of a case is, and when the case agrees.</param>
/// <param name="Cases">At least one.</param>
/// <param name="Remark">Anything else that was measured.</param>
sealed record Claim(string Statement, Scope Scope, string Test, Case[] Cases, string Remark = "")
{
    public const string Rule = """
        A claim holds if as many of its cases agree as its wording asks: all, nearly all (four in five) or most (more than half).
        It does not hold if at most one in five agrees. In between, it holds in part.
        """;

    public int Agreeing => Cases.Count(tested => tested.Agrees);

    public Verdict Verdict => Decide(Scope, Agreeing, Cases.Length);

    public static Verdict Decide(Scope scope, int agreeing, int cases)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cases);
        bool isEnough = scope switch
        {
            Scope.Most => 2 * agreeing > cases,
            Scope.NearlyAll => 5 * agreeing >= 4 * cases,
            _ => agreeing == cases,
        };
        if (isEnough)
        {
            return Verdict.Holds;
        }

        return 5 * agreeing <= cases ? Verdict.DoesNotHold : Verdict.HoldsInPart;
    }
}
