using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpecializedQmc.Generators.Diagnostics;
using SpecializedQmc.Generators.Lifting;
using static System.FormattableString;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>From <c>[Integrand]</c> to a class with its vector code, or with the one diagnostic that says why it has none.</summary>
internal static class IntegrandParser
{
    public static ParseResult<AnnotatedIntegrand> Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        AttributeData attribute = context.Attributes[0];
        Compilation compilation = context.SemanticModel.Compilation;
        if (!TypeChecks.Accept(context, BaseClass.Integrand, cancellation, out AttributeSyntax? syntax, out Diagnostic? unfit))
        {
            return new(null, unfit);
        }

        // The compiler reports half-typed arguments itself.
        if (ReadArguments(attribute) is not { } arguments)
        {
            return new(null, null);
        }

        var type = (INamedTypeSymbol)context.TargetSymbol;
        if (CheckArguments(arguments, type, syntax) is { } fault)
        {
            return new(null, fault);
        }

        if (FindEvaluate(type, arguments.Outputs) is not { } evaluate)
        {
            return new(null, NoEvaluate(type, arguments.Outputs, (TypeDeclarationSyntax)context.TargetNode));
        }

        string? alias = ExternAliases.Of(attribute.AttributeClass!, compilation);
        var asScalar = new AnnotatedIntegrand(TypeShapes.Of(type), alias, arguments, ReturnsValue: !evaluate.ReturnsVoid, Code: null);
        return Lift(asScalar, evaluate, compilation, cancellation);
    }

    private static IntegrandArguments? ReadArguments(AttributeData attribute)
    {
        var arguments = new IntegrandArguments(Outputs: 1, Normals: false, Transform: null);
        foreach (KeyValuePair<string, TypedConstant> named in attribute.NamedArguments)
        {
            arguments = (named.Key, named.Value.Kind == TypedConstantKind.Primitive ? named.Value.Value : named) switch
            {
                ("Outputs", int outputs) => arguments with { Outputs = outputs },
                ("Normals", bool normals) => arguments with { Normals = normals },
                ("Transform", string name) => arguments with { Transform = name },
                ("Transform", null) => arguments,
                _ => null,
            };
            if (arguments is null)
            {
                return null;
            }
        }

        return arguments;
    }

    private static Diagnostic? CheckArguments(IntegrandArguments arguments, INamedTypeSymbol type, AttributeSyntax syntax)
    {
        Fault? fault = arguments.Outputs is < 1 or > Rules.MaxOutputs
            ? Fault.Of(FaultKind.LimitPassed, "Outputs", $"The output count is {arguments.Outputs}. Use from 1 to {Rules.MaxOutputs}.")
            : Rules.Exclusive(arguments is { Normals: true, Transform: not null }, "Normals", "Transform");
        if (fault is not null)
        {
            return Descriptors.For(fault.Kind).At(Parser.Locate(syntax, fault.Argument), fault.Message);
        }

        return arguments.Transform is not { } name || HoldsTransform(type, name)
            ? null
            : Descriptors.NoTransform.At(
                Parser.Locate(syntax, "Transform"),
                $"'{type.Name}' has no field, property or constructor parameter '{name}' that holds a PointTransform. Use one that does.");
    }

    private static bool HoldsTransform(INamedTypeSymbol type, string name)
    {
        IEnumerable<ISymbol> candidates = type.GetMembers(name).Concat(TypeChecks.PrimaryParameters(type));
        ITypeSymbol? held = candidates.FirstOrDefault(symbol => symbol.Name == name) switch
        {
            IFieldSymbol { CanBeReferencedByName: true } field => field.Type,
            IPropertySymbol { GetMethod: not null, CanBeReferencedByName: true } property => property.Type,
            IParameterSymbol parameter => parameter.Type,
            _ => null,
        };
        return held.Is("SpecializedQmc.PointTransform") || (held?.BaseType).Is("SpecializedQmc.PointTransform");
    }

    /// <summary>With one output either form serves, and the one that returns its result comes first.</summary>
    private static IMethodSymbol? FindEvaluate(INamedTypeSymbol type, int outputs) => type.GetMembers("Evaluate").OfType<IMethodSymbol>()
        .Where(method => method is { IsGenericMethod: false, RefKind: RefKind.None })
        .Where(method => method.Parameters.All(each => each.RefKind == RefKind.None))
        .OrderBy(method => method.ReturnsVoid)
        .FirstOrDefault(method => method.Parameters switch
        {
            [var point] => IsDoubles(point, "System.ReadOnlySpan") && outputs == 1 && method.ReturnType.Kind() == LaneKind.Double,
            [var point, var results] => IsDoubles(point, "System.ReadOnlySpan") && IsDoubles(results, "System.Span") && method.ReturnsVoid,
            _ => false,
        });

    private static bool IsDoubles(IParameterSymbol parameter, string span) =>
        parameter.Type.Is(span) && parameter.Type.SpanElement().SpecialType == SpecialType.System_Double;

    private static Diagnostic NoEvaluate(INamedTypeSymbol type, int outputs, TypeDeclarationSyntax syntax)
    {
        string wanted = outputs == 1
            ? "double Evaluate(ReadOnlySpan<double> u)"
            : "void Evaluate(ReadOnlySpan<double> u, Span<double> results)";
        return Descriptors.NoEvaluate.At(
            type.GetMembers("Evaluate").FirstOrDefault()?.Locations.FirstOrDefault() ?? syntax.Identifier.GetLocation(),
            Invariant($"'{type.Name}' has no method to integrate with Outputs = {outputs}. Declare '{wanted}'."));
    }

    private static ParseResult<AnnotatedIntegrand> Lift(
        AnnotatedIntegrand asScalar, IMethodSymbol evaluate, Compilation compilation, CancellationToken cancellation)
    {
        string subject = $"'{evaluate.ContainingType.Name}' runs as scalar code, because it";
        try
        {
            bool takesRawPoints = asScalar.Arguments is { Normals: false, Transform: null };
            AnnotatedIntegrand lifted = asScalar with { Code = ClassLifter.Lift(evaluate, takesRawPoints, compilation, cancellation) };
            TrialBuild.Check(lifted, evaluate, compilation, cancellation);
            return new(lifted, null);
        }
        catch (CannotLiftException refusal)
        {
            return new(asScalar, Descriptors.NotLifted.At(refusal.Location, $"{subject} {refusal.Message}"));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // The scalar method is always right, so a fault of ours must not stop the user's build.
            string cause = $"{subject} met a fault in the generator ({fault.GetType().Name}: {fault.Message}).";
            string message = $"{cause} Use other statements for now, and report it.";
            return new(asScalar, Descriptors.NotLifted.At(evaluate.Locations[0], message));
        }
    }
}
