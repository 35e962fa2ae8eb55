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
        if (!TypeChecks.Accept(context, family.BaseClass, cancellation, out AttributeSyntax? syntax, out Diagnostic? unfit))
        {
            return new(null, unfit);
        }

        // The compiler reports half-typed arguments itself.
        if (AttributeArguments.Of(attribute) is not { } arguments)
        {
            return new(null, null);
        }

        KernelModel model = family.Read(arguments);
        if ((CheckDimensions(model, family) ?? model.Validate()) is { } fault)
        {
            return new(null, Report(fault, model, syntax));
        }

        string? alias = ExternAliases.Of(attribute.AttributeClass!, context.SemanticModel.Compilation);
        var annotated = new AnnotatedClass(TypeShapes.Of((INamedTypeSymbol)context.TargetSymbol), model, alias);
        return new(annotated, Advise(model, syntax)) { Unfinished = model.UnreadFile is null ? null : syntax };
    }

    public static bool IsOurs(ITypeSymbol? attribute) =>
        attribute is { ContainingType: null, ContainingNamespace: { Name: "SpecializedQmc", ContainingNamespace.IsGlobalNamespace: true } }
        && Family.All.Select(family => family.Name).Append("Integrand").Any(name => attribute.Name == name + "Attribute");

    public static Diagnostic Report(Fault fault, KernelModel model, AttributeSyntax syntax)
    {
        ImmutableDictionary<string, string?>? forCodeFix = model.FittingBase(fault) is int fitting
            ? ImmutableDictionary<string, string?>.Empty.Add("FittingBase", FormattableString.Invariant($"{fitting}"))
            : null;
        return Diagnostic.Create(Descriptors.For(fault.Kind), Locate(syntax, fault.Argument), forCodeFix, fault.Message);
    }

    private static Fault? CheckDimensions(KernelModel model, Family family)
    {
        Fault? fault = Rules.Dimensions(model.Dimensions, Rules.MaxGeneratedDimensions);
        string advice = FormattableString.Invariant($"For up to {family.GenericDimensions}, construct a {family.GenericClass}.");
        return fault?.Kind == FaultKind.LimitPassed ? fault with { Message = $"{fault.Message} {advice}" } : fault;
    }

    private static Diagnostic? Advise(KernelModel model, AttributeSyntax syntax)
    {
        const string Cause = "NestedScramble absorbs every deterministic scrambling, so the points are the same without it.";
        return model is { Randomization: Randomization.NestedScramble, HasDeterministicScrambling: true }
            ? Descriptors.AbsorbedScrambling.At(Locate(syntax, "Randomization"), $"{Cause} Remove the permutation, factors or matrices.")
            : null;
    }

    /// <summary>The named argument, or else the dimension count, which is what makes a default wrong.</summary>
    public static Location Locate(AttributeSyntax syntax, string name)
    {
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = syntax.ArgumentList?.Arguments ?? default;
        SyntaxNode? argument = arguments.FirstOrDefault(a => a.NameEquals?.Name.Identifier.ValueText == name)
            ?? arguments.FirstOrDefault(a => a.NameEquals is null);
        return (argument ?? syntax).GetLocation();
    }
}
