using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Diagnostics;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>From an attribute to a checked configuration, or to the one diagnostic that says what is wrong.</summary>
internal static class Parser
{
    public static ParseResult Parse(GeneratorAttributeSyntaxContext context, Family family, CancellationToken cancellation)
    {
        AttributeData attribute = context.Attributes[0];
        if (context.TargetSymbol is not INamedTypeSymbol type || attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) is not AttributeSyntax syntax)
        {
            return new(null, null);
        }

        AttributeData[] ours = [.. type.GetAttributes().Where(other => IsOurs(other.AttributeClass))];
        if (ours.Length > 1)
        {
            // Each attribute is parsed on its own; only the second speaks, so the class gets one diagnostic.
            SyntaxNode? second = ours[1].ApplicationSyntaxReference?.GetSyntax(cancellation);
            bool speaks = second?.Parent?.Parent == context.TargetNode && ours[1].AttributeClass!.Name == $"{family}Attribute";
            return new(
                null,
                speaks
                    ? Descriptors.SeveralAttributes.At(
                        second?.GetLocation(),
                        $"'{type.Name}' has more than one SpecializedQmc attribute. Keep one, and give each of the others its own class.")
                    : null);
        }

        if (TypeChecks.Check(
            type, (TypeDeclarationSyntax)context.TargetNode, family, context.SemanticModel.Compilation, cancellation) is { } unfit)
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
            return new(null, Descriptors.For(fault.Kind).At(Locate(syntax, fault.Argument), fault.Message));
        }

        string? alias = ExternAliases.Of(attribute.AttributeClass!, context.SemanticModel.Compilation);
        return new(new(TypeShapes.Of(type), arguments, alias), Advise(arguments, syntax));
    }

    public static bool IsOurs(ITypeSymbol? attribute) =>
        attribute is { ContainingType: null, ContainingNamespace: { Name: "SpecializedQmc", ContainingNamespace.IsGlobalNamespace: true } }
        && Enum.GetNames(typeof(Family)).Any(family => attribute.Name == family + "Attribute");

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

    private static Diagnostic? Advise(Arguments arguments, AttributeSyntax syntax) =>
        arguments.Randomization == Randomization.NestedScramble && (arguments.AsHalton().HasPermutations || arguments.AsFaure().HasFactors)
            ? Descriptors.AbsorbedScrambling.At(
                Locate(syntax, "Randomization"),
                "NestedScramble absorbs every deterministic scrambling, so the points are the same without it. Remove the permutation, factors or matrices.")
            : null;

    /// <summary>The named argument, or else the dimension count, which is what makes a default wrong.</summary>
    private static Location Locate(AttributeSyntax syntax, string name)
    {
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = syntax.ArgumentList?.Arguments ?? default;
        SyntaxNode? argument = arguments.FirstOrDefault(a => a.NameEquals?.Name.Identifier.ValueText == name)
            ?? arguments.FirstOrDefault(a => a.NameEquals is null);
        return (argument ?? syntax).GetLocation();
    }
}
