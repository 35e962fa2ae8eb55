namespace SpecializedQmc.Mathematics;

/// <summary>The kinds of wrong configuration. Each value is the number in its diagnostic id.</summary>
internal enum FaultKind
{
    TooFewDimensions = 1,
    LimitPassed = 2,
    BaseTooSmall = 3,
    BaseNotPrime = 4,
    BasesNotCoprime = 5,
    NotAPermutation = 6,
    FactorNotInvertible = 7,
    BadMatrix = 8,
    WrongLength = 9,
    UndefinedOption = 10,
    ConflictingArguments = 11,
    CompositeLinearScramble = 12,
    BadProjection = 13,
    UnsuitableRandomization = 14,
    BadLattice = 15,
    MissingFile = 16,
    BadFile = 17,
}

/// <summary>A wrong configuration: a diagnostic in the generator, an exception with the same words at run time.</summary>
/// <param name="Kind">Selects the diagnostic id.</param>
/// <param name="Argument">The attribute argument at fault.</param>
/// <param name="Message">The cause and the cure.</param>
internal sealed record Fault(FaultKind Kind, string Argument, string Message)
{
    public static Fault Of(FaultKind kind, string argument, FormattableString message) =>
        new(kind, argument, FormattableString.Invariant(message));

    public static void ThrowIfAny(Fault? fault)
    {
        if (fault is not null)
        {
            // "base" is a keyword, so that parameter has another name.
            string parameter = fault.Argument == "Base"
                ? "digitBase"
                : char.ToLowerInvariant(fault.Argument[0]) + fault.Argument.Remove(0, 1);
            throw new ArgumentException(fault.Message, parameter);
        }
    }
}
