using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>The constructs that lift. Whatever is not listed here, later additions to C# included, makes the class scalar.</summary>
internal static class AllowedConstructs
{
    private const string MoveIt = "Put it in a method of another class, which then runs lane by lane.";
    private const string PrepareIt = "Put a table that all points share in a field, and use stackalloc or tuples for a point's own values.";

    private static readonly HashSet<OperationKind> Statements =
    [
        OperationKind.Block, OperationKind.Empty, OperationKind.ExpressionStatement, OperationKind.LocalFunction,
        OperationKind.VariableDeclarationGroup, OperationKind.VariableDeclaration, OperationKind.VariableDeclarator,
        OperationKind.VariableInitializer, OperationKind.Conditional, OperationKind.Switch, OperationKind.SwitchCase,
        OperationKind.CaseClause, OperationKind.Loop, OperationKind.Branch, OperationKind.Return, OperationKind.Throw,
    ];

    private static readonly HashSet<OperationKind> Expressions =
    [
        OperationKind.Literal, OperationKind.DefaultValue, OperationKind.NameOf, OperationKind.SizeOf, OperationKind.Discard,
        OperationKind.LocalReference, OperationKind.ParameterReference, OperationKind.InstanceReference, OperationKind.FieldReference,
        OperationKind.PropertyReference, OperationKind.ArrayElementReference, OperationKind.ImplicitIndexerReference,
        OperationKind.Unary, OperationKind.Binary, OperationKind.TupleBinary, OperationKind.Conversion, OperationKind.Range,
        OperationKind.Tuple, OperationKind.Invocation, OperationKind.Argument, OperationKind.ObjectCreation,
        OperationKind.SimpleAssignment, OperationKind.CompoundAssignment, OperationKind.Increment, OperationKind.Decrement,
        OperationKind.DeconstructionAssignment, OperationKind.DeclarationExpression, OperationKind.CollectionExpression,
        OperationKind.ObjectOrCollectionInitializer, OperationKind.With,
        OperationKind.Coalesce, OperationKind.ConditionalAccess, OperationKind.ConditionalAccessInstance, OperationKind.IsType,
        OperationKind.SwitchExpression, OperationKind.SwitchExpressionArm, OperationKind.IsPattern, OperationKind.ConstantPattern,
        OperationKind.RelationalPattern, OperationKind.BinaryPattern, OperationKind.NegatedPattern, OperationKind.DiscardPattern,
        OperationKind.DeclarationPattern, OperationKind.TypePattern, OperationKind.RecursivePattern, OperationKind.PropertySubpattern,
    ];

    private static readonly string[] EnumerableTypes = ["System.Collections.Generic.List", "System.Collections.Immutable.ImmutableArray"];

    private static readonly string[] CallerMarks = ["CallerLineNumberAttribute", "CallerFilePathAttribute", "CallerMemberNameAttribute"];

    public static void Check(Function function, Calls calls, CancellationToken cancellation)
    {
        if (!function.IsLocal)
        {
            CheckText(function, cancellation);
        }

        if (function.Symbol is { IsAsync: true } or { IsGenericMethod: true } or { RefKind: not RefKind.None }
            || function.Symbol.Parameters.Any(parameter => parameter.IsParams))
        {
            throw new CannotLiftException(
                function.Declaration, $"calls '{function.Symbol.Name}', which is async or generic, or has params or a ref result", MoveIt);
        }

        Visit(function.Body, calls);
    }

    /// <summary>The method's text is copied into another file, where it must compile too.</summary>
    private static void CheckText(Function method, CancellationToken cancellation)
    {
        SyntaxNode declaration = method.Declaration;
        if (method.Model.GetDiagnostics(declaration.Span, cancellation).FirstOrDefault(IsError) is { } error)
        {
            throw new CannotLiftException(
                declaration.FindNode(error.Location.SourceSpan),
                "does not compile by itself, and a generator cannot see what generators add",
                "Remove the error, or pass the generated value, such as Outputs or Dimensions, to the constructor.");
        }

        foreach (SimpleNameSyntax name in declaration.DescendantNodes().OfType<SimpleNameSyntax>())
        {
            ISymbol? named = method.Model.GetSymbolInfo(name, cancellation).Symbol;
            if (IsFileLocal(named))
            {
                throw new CannotLiftException(name, "uses a 'file' type, which generated code cannot name", "Remove the 'file' modifier.");
            }
        }

        if (declaration.DescendantTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword)))
        {
            throw new CannotLiftException(declaration, "has unsafe code", MoveIt);
        }

        static bool IsError(Diagnostic diagnostic) => diagnostic.DefaultSeverity == DiagnosticSeverity.Error;

        static bool IsFileLocal(ISymbol? symbol) =>
            symbol is not null && (symbol is INamedTypeSymbol { IsFileLocal: true } || IsFileLocal(symbol.ContainingType));
    }

    private static void Visit(IOperation operation, Calls calls)
    {
        if (Objection(operation, calls) is (string cause, string cure))
        {
            throw new CannotLiftException(operation, cause, cure);
        }

        // An exception is made once, by the user's own text, so that text may do anything.
        if (operation is not IThrowOperation)
        {
            foreach (IOperation child in operation.Children())
            {
                Visit(child, calls);
            }
        }
    }

    private static (string Cause, string Cure)? Objection(IOperation operation, Calls calls)
    {
        if (Allocates(operation) && !IsMessageOrList(operation, calls))
        {
            return (operation is IDelegateCreationOperation ? "makes a delegate" : "allocates", PrepareIt);
        }

        if (operation.Targets().Any(target => !IsOwnPlace(target)) && !IsArgumentOfUnknown(operation, calls))
        {
            return ("writes a field, a property, an array or another place that points may share", "Use a local, or stackalloc scratch.");
        }

        return operation switch
        {
            { Type.TypeKind: TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer } when !operation.IsStackAlloc() =>
                ("uses a pointer or a dynamic value", MoveIt),
            ICoalesceAssignmentOperation => ("has a ??=", "Use x = x ?? y."),
            IListPatternOperation => ("has a list pattern", "Use Length and the elements."),
            IPropertyReferenceOperation { Parent: IPropertySubpatternOperation }
                when Effects.ChangedReceiver(operation, calls) is not null =>
                ("matches a property that may change its struct", "Declare its getter readonly."),
            IBranchOperation { BranchKind: BranchKind.GoTo } => ("has a goto", "Use a loop with break or continue."),
            ISimpleAssignmentOperation { IsRef: true } or IConditionalOperation { IsRef: true }
                or IVariableDeclaratorOperation { Symbol.IsRef: true } => ("has a ref local", "Use an index."),
            IForEachLoopOperation loop when !IsIndexable(loop.Collection.WithoutImplicitConversions().Type) =>
                ("enumerates something that is not an array, a span or a list", "Keep the items in an array."),
            IArgumentOperation argument when DependsOnCaller(argument) =>
                ("passes its own line, file or name, which differ in generated code", "Give that argument a value."),
            _ when operation.IsStackAlloc() => operation.Enclosing().Any(step => step.Parent is ILoopOperation)
                ? ("has a stackalloc inside a loop", "Put it before the loop.")
                : null,
            _ when Statements.Contains(operation.Kind) || Expressions.Contains(operation.Kind) || Allocates(operation) => null,
            IArrayCreationOperation or IArrayInitializerOperation or IInterpolatedStringContentOperation => null,
            IInterpolatedStringHandlerCreationOperation or IInterpolatedStringHandlerArgumentPlaceholderOperation => null,
            _ => ("has this construct, which does not lift", MoveIt),
        };
    }

    private static bool Allocates(IOperation operation) => !operation.ConstantValue.HasValue && operation switch
    {
        IArrayCreationOperation => operation.Parent?.AsLargeScratch() is null,
        IObjectCreationOperation or IWithOperation => !operation.Type!.IsValueType,
        ICollectionExpressionOperation => !operation.Type.IsSpan(),
        IArrayElementReferenceOperation element => element.Indices[0].Type.Is("System.Range"),
        IBinaryOperation { Type.SpecialType: SpecialType.System_String } => true,
        _ => operation is IInterpolatedStringOperation or IDelegateCreationOperation or IAnonymousObjectCreationOperation,
    };

    /// <summary>Text and params arrays for unknown code are made lane by lane, with the call.</summary>
    private static bool IsMessageOrList(IOperation operation, Calls calls) =>
        (operation.IsImplicit && operation is IArrayCreationOperation || operation.Type?.SpecialType == SpecialType.System_String)
        && operation.Enclosing().Any(step => IsArgumentOfUnknown(step.Parent, calls));

    private static bool IsArgumentOfUnknown(IOperation operation, Calls calls) =>
        operation is IArgumentOperation { Parent: { } call } && calls.IsUnknown(call);

    /// <summary>Whether a span is the point's own is decided later, by its form.</summary>
    private static bool IsOwnPlace(IOperation target) =>
        target is IDiscardOperation || target.HoldingVariable() is not null || (target.AsElement()?.Container.Type).IsSpan();

    private static bool IsIndexable(ITypeSymbol? type) => type is IArrayTypeSymbol || type.IsSpan() || EnumerableTypes.Any(type.Is);

    /// <summary>A void method, such as ThrowIfNull, may take caller information: the scalar method runs again to throw.</summary>
    private static bool DependsOnCaller(IArgumentOperation argument) =>
        argument is { ArgumentKind: ArgumentKind.DefaultValue, Parent: not IInvocationOperation { TargetMethod.ReturnsVoid: true } }
        && argument.Parameter!.GetAttributes().Any(mark => CallerMarks.Contains(mark.AttributeClass?.Name));
}
