using System.Globalization;
using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Diagnostics;

/// <summary>
/// Every diagnostic. Ids are permanent, and each has a section in docs/diagnostics.md. That page has no web address
/// for a help link, so each message ends with its cure.
/// </summary>
internal static class Descriptors
{
    public static readonly DiagnosticDescriptor NotPartial = Create(101, "The type is not partial");
    public static readonly DiagnosticDescriptor UnsupportedType = Create(102, "This kind of type cannot be annotated");
    public static readonly DiagnosticDescriptor HasBaseClass = Create(103, "The class has a base class");
    public static readonly DiagnosticDescriptor MemberConflict = Create(104, "A member conflicts with generated code");
    public static readonly DiagnosticDescriptor SeveralAttributes = Create(105, "Several attributes on one class");
    public static readonly DiagnosticDescriptor OldLanguage = Create(106, "The language version is too old");
    public static readonly DiagnosticDescriptor NamespaceHidden = Create(107, "A type hides a namespace");
    public static readonly DiagnosticDescriptor NoEvaluate = Create(108, "The integrand has no Evaluate method");
    public static readonly DiagnosticDescriptor NoTransform = Create(109, "Transform names no point transform");
    public static readonly DiagnosticDescriptor AbsorbedScrambling = Create(
        201, "The deterministic scrambling has no effect", DiagnosticSeverity.Info);

    public static readonly DiagnosticDescriptor NotLifted = Create(202, "The integrand runs as scalar code", DiagnosticSeverity.Warning);

    public static DiagnosticDescriptor For(FaultKind kind) => Create((int)kind, kind switch
    {
        FaultKind.TooFewDimensions => "Too few dimensions",
        FaultKind.LimitPassed => "A limit is passed",
        FaultKind.BaseTooSmall => "The base is too small",
        FaultKind.BaseNotPrime => "The base is not prime",
        FaultKind.BasesNotCoprime => "The bases are not coprime",
        FaultKind.NotAPermutation => "Not a permutation",
        FaultKind.FactorNotInvertible => "A multiplier is not invertible",
        FaultKind.BadMatrix => "A matrix is singular or not lower triangular",
        FaultKind.WrongLength => "A list has the wrong length",
        FaultKind.UndefinedOption => "Undefined enum value",
        FaultKind.ConflictingArguments => "Conflicting arguments",
        FaultKind.CompositeLinearScramble => "Linear scrambling in a composite base",
        FaultKind.BadProjection => "The projection does not fit",
        FaultKind.UnsuitableRandomization => "The randomization does not suit the family",
        FaultKind.BadLattice => "The generating vector and the number of points do not make a lattice",
        FaultKind.MissingFile => "The file is not among the AdditionalFiles",
        FaultKind.BadFile => "The file has a fault",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    });

    public static Diagnostic At(this DiagnosticDescriptor descriptor, Location? location, string message) =>
        Diagnostic.Create(descriptor, location, message);

    /// <summary>The message is an argument, so it has the words of the run-time exception and braces in it stay text.</summary>
    private static DiagnosticDescriptor Create(int number, string title, DiagnosticSeverity severity = DiagnosticSeverity.Error)
    {
        string digits = number.ToString("000", CultureInfo.InvariantCulture);
        return new($"SQMC{digits}", title, "{0}", "SpecializedQmc", severity, isEnabledByDefault: true);
    }
}
