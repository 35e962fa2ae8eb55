using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Diagnostics;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>From an attribute to a checked configuration, or to the one diagnostic that says what is wrong.</summary>
internal static class Parser
{
    public static ParseResult<AnnotatedClass> Parse(GeneratorAttributeSyntaxContext context, Family family, CancellationToken cancellation)
    {
        AttributeData attribute = context.Attributes[0];
        BaseClass baseClass = family == Family.CbEvaluator ? BaseClass.Evaluator : BaseClass.Sequence;
        if (!TypeChecks.Accept(context, baseClass, cancellation, out AttributeSyntax? syntax, out Diagnostic? unfit))
        {
            return new(null, unfit);
        }

        // The compiler reports half-typed arguments itself.
        if (ArgumentReader.Read(attribute, family) is not { } arguments)
        {
            return new(null, null);
        }

        if (Validate(arguments) is { } fault)
        {
            Location place = Locate(syntax, fault.Argument);
            return new(null, Diagnostic.Create(Descriptors.For(fault.Kind), place, ForCodeFix(arguments, fault), fault.Message));
        }

        string? alias = ExternAliases.Of(attribute.AttributeClass!, context.SemanticModel.Compilation);
        return new(new(TypeShapes.Of((INamedTypeSymbol)context.TargetSymbol), arguments, alias), Advise(arguments, syntax));
    }

    public static bool IsOurs(ITypeSymbol? attribute) =>
        attribute is { ContainingType: null, ContainingNamespace: { Name: "SpecializedQmc", ContainingNamespace.IsGlobalNamespace: true } }
        && Enum.GetNames(typeof(Family)).Append("Integrand").Any(name => attribute.Name == name + "Attribute");

    private static Fault? Validate(Arguments arguments)
    {
        if (Rules.Dimensions(arguments.Dimensions, Rules.MaxGeneratedDimensions) is { } fault)
        {
            string generic = arguments.Family == Family.CbEvaluator ? "CbEvaluator" : $"{arguments.Family}Sequence";
            int limit = arguments.Family == Family.Sobol ? DirectionNumbers.MaxDimensions : Rules.MaxDimensions;
            string advice = FormattableString.Invariant($"For up to {limit}, construct a {generic}.");
            return fault.Kind == FaultKind.LimitPassed ? fault with { Message = $"{fault.Message} {advice}" } : fault;
        }

        return arguments.Family switch
        {
            Family.Halton => arguments.AsHalton().Validate(),
            Family.Faure => arguments.AsFaure().Validate(),
            Family.Sobol => SobolConfiguration.Validate(arguments.Dimensions, arguments.Order, arguments.Randomization),
            _ => arguments.AsEvaluator().Validate(),
        };
    }

    /// <summary>The least Faure base that would do, which the code fix offers.</summary>
    private static ImmutableDictionary<string, string?>? ForCodeFix(Arguments arguments, Fault fault)
    {
        if (arguments is not { Family: Family.Faure, Base: int asked }
            || fault.Kind is not (FaultKind.BaseTooSmall or FaultKind.BaseNotPrime))
        {
            return null;
        }

        int fitting = Primes.AtLeast(Math.Max(asked, arguments.AsFaure().SmallestBase));
        return fitting > Rules.MaxBase
            ? null
            : ImmutableDictionary<string, string?>.Empty.Add("FittingBase", FormattableString.Invariant($"{fitting}"));
    }

    private static Diagnostic? Advise(Arguments arguments, AttributeSyntax syntax) =>
        arguments.Randomization == Randomization.NestedScramble && (arguments.AsHalton().HasPermutations || arguments.AsFaure().HasFactors)
            ? Descriptors.AbsorbedScrambling.At(
                Locate(syntax, "Randomization"),
                "NestedScramble absorbs every deterministic scrambling, so the points are the same without it. Remove the permutation, factors or matrices.")
            : null;

    /// <summary>The named argument, or else the dimension count, which is what makes a default wrong.</summary>
    public static Location Locate(AttributeSyntax syntax, string name)
    {
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = syntax.ArgumentList?.Arguments ?? default;
        SyntaxNode? argument = arguments.FirstOrDefault(a => a.NameEquals?.Name.Identifier.ValueText == name)
            ?? arguments.FirstOrDefault(a => a.NameEquals is null);
        return (argument ?? syntax).GetLocation();
    }
}
