using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Questions about the shape of Roslyn's tree of operations.</summary>
internal static class Operations
{
    /// <summary>The children that run as part of an operation. A local function is lifted by itself, and nameof runs nothing.</summary>
    public static IEnumerable<IOperation> Children(this IOperation operation) =>
        operation is ILocalFunctionOperation or INameOfOperation ? Enumerable.Empty<IOperation>() : operation.ChildOperations;

    /// <summary>An operation and all below it, parents first.</summary>
    public static IEnumerable<IOperation> Tree(this IOperation operation)
    {
        Stack<IOperation> pending = new([operation]);
        while (pending.Count > 0)
        {
            IOperation next = pending.Pop();
            yield return next;
            foreach (IOperation child in next.Children().Reverse())
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>Each enclosing operation of the same function, with its child on the way there, from the inside out.</summary>
    public static IEnumerable<(IOperation Parent, IOperation Child)> Enclosing(this IOperation operation)
    {
        for (IOperation child = operation; child.Parent is { } parent and not ILocalFunctionOperation; child = parent)
        {
            yield return (parent, child);
        }
    }

    /// <summary>The local or parameter that an operation names. A primary constructor's parameter counts as a field.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation switch
    {
        ILocalReferenceOperation { Local.IsConst: false } reference => reference.Local,
        IParameterReferenceOperation { Parameter.ContainingSymbol: not IMethodSymbol { MethodKind: MethodKind.Constructor } } reference =>
            reference.Parameter,
        IDeclarationExpressionOperation declaration => declaration.Expression.Variable(),
        _ => null,
    };

    /// <summary>The variable that holds a place: the place itself, or the struct of which it is a part.</summary>
    public static ISymbol? HoldingVariable(this IOperation? place) =>
        place is IMemberReferenceOperation { Instance: { Type: { IsValueType: true, IsRefLikeType: false } } whole } part
        && (part.Member is not IPropertySymbol property || property.IsAutomatic())
            ? whole.HoldingVariable()
            : place.Variable();

    /// <summary>Whether the compiler wrote a property's storage. Any other property of a struct may lead to memory outside it.</summary>
    public static bool IsAutomatic(this IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => field.AssociatedSymbol.SameAs(property))
        || (property.GetMethod?.GetAttributes() ?? []).Any(
            mark => mark.AttributeClass.Is("System.Runtime.CompilerServices.CompilerGeneratedAttribute"));

    /// <summary>Sorts a value for each argument by parameter. Roslyn lists arguments in the order of their evaluation.</summary>
    public static T[] InParameterOrder<T>(this IEnumerable<IArgumentOperation> arguments, IEnumerable<T> values) => [.. arguments
        .Zip(values, (argument, value) => (argument.Parameter!.Ordinal, Value: value))
        .OrderBy(argument => argument.Ordinal)
        .Select(argument => argument.Value)];

    /// <summary>The variable that a pattern, or a <c>var x</c> inside an expression, declares.</summary>
    public static ISymbol? DeclaredInline(this IOperation operation) => operation switch
    {
        IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
        IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
        ILocalReferenceOperation { IsDeclaration: true } reference => reference.Local,
        _ => null,
    };

    public static bool Declares(this IOperation operation, ISymbol variable) =>
        variable.Locations.Any(
            place => place.SourceTree == operation.Syntax.SyntaxTree && operation.Syntax.Span.Contains(place.SourceSpan));

    /// <summary>The places that an assignment, an increment, or a ref or out argument writes.</summary>
    public static IEnumerable<IOperation> Targets(this IOperation operation) => operation switch
    {
        // An initializer only fills a struct that is being made.
        IAssignmentOperation { Parent: IObjectOrCollectionInitializerOperation } => [],
        IAssignmentOperation assignment => Leaves(assignment.Target),
        IIncrementOrDecrementOperation increment => [increment.Target],
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => [argument.Value],
        _ => [],
    };

    public static IEnumerable<IOperation> Leaves(this IOperation target) =>
        target.AsTuple() is { } tuple ? tuple.Elements.SelectMany(Leaves) : [target];

    /// <summary>The tuple on the left of a deconstruction, also where <c>var</c> stands before it.</summary>
    public static ITupleOperation? AsTuple(this IOperation target) =>
        (target is IDeclarationExpressionOperation declaration ? declaration.Expression : target) as ITupleOperation;

    public static IOperation WithoutImplicitConversions(this IOperation operation) =>
        operation is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion
            ? conversion.Operand.WithoutImplicitConversions()
            : operation;

    /// <summary>The parts of <c>container[index]</c>, for a span or an array of rank 1.</summary>
    public static (IOperation Container, IOperation Index)? AsElement(this IOperation operation) => operation switch
    {
        IPropertyReferenceOperation { Instance: { } span, Arguments: [var index] } when span.Type.IsSpan() => (span, index.Value),
        IImplicitIndexerReferenceOperation indexer when indexer.Instance.Type.IsSpan() && !indexer.Type.IsSpan() =>
            (indexer.Instance, indexer.Argument),
        IArrayElementReferenceOperation { Indices: [var index] } element => (element.ArrayReference, index),
        _ => null,
    };

    /// <summary>The span that <c>span.Slice(…)</c> or <c>span[range]</c> cuts, or that is converted to a read-only one.</summary>
    public static IOperation? SlicedSpan(this IOperation operation) => !operation.Type.IsSpan() ? null : operation switch
    {
        IInvocationOperation { TargetMethod.Name: "Slice", Instance: { } span } when span.Type.IsSpan() => span,
        IImplicitIndexerReferenceOperation indexer when indexer.Instance.Type.IsSpan() => indexer.Instance,
        IConversionOperation conversion when conversion.Operand.Type.IsSpan() || conversion.Operand.IsStackAlloc() => conversion.Operand,
        _ => null,
    };

    /// <summary>The span of <c>span.Length</c> or <c>span.IsEmpty</c>.</summary>
    public static IOperation? MeasuredSpan(this IOperation operation) =>
        operation is IPropertyReferenceOperation { Property.Name: "Length" or "IsEmpty", Instance: { } span } && span.Type.IsSpan()
            ? span
            : null;

    /// <summary>Roslyn has no kind of operation for it.</summary>
    public static bool IsStackAlloc(this IOperation operation) => operation is
    {
        Kind: OperationKind.None,
        Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax,
    };

    /// <summary>The array in <c>n &lt;= 64 ? stackalloc double[n] : new double[n]</c>, as a span.</summary>
    public static IArrayCreationOperation? AsLargeScratch(this IOperation operation) =>
        operation is IConversionOperation { Operand: IArrayCreationOperation { Initializer: null } array }
        && operation.Parent is IConditionalOperation choice
        && operation.Type.IsSpan()
        && choice.Children().Any(arm => arm.WithoutImplicitConversions().IsStackAlloc())
            ? array
            : null;

    public static bool IsShortCircuit(this IOperation operation) => operation is IBinaryOperation
    {
        OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr,
        OperatorMethod: null,
    };

    /// <summary>The loop or switch that a break leaves, the loop that a continue repeats, or null for a return.</summary>
    public static IOperation? JumpTarget(this IOperation jump) => jump is IBranchOperation branch
        ? jump.Enclosing().Select(step => step.Parent).First(
            parent => parent is ILoopOperation || (parent is ISwitchOperation && branch.BranchKind == BranchKind.Break))
        : null;

    public static IOperation? Condition(this ILoopOperation loop) => loop switch
    {
        IForLoopOperation counted => counted.Condition,
        IWhileLoopOperation conditional => conditional.Condition,
        _ => null,
    };

    /// <summary>The method of a call, of a constructor, or of an operator that a type defines.</summary>
    public static IMethodSymbol? CalledMethod(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation { Constructor.IsImplicitlyDeclared: false } creation => creation.Constructor,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        ICompoundAssignmentOperation compound => compound.OperatorMethod,
        IIncrementOrDecrementOperation increment => increment.OperatorMethod,
        IRecursivePatternOperation pattern => pattern.DeconstructSymbol as IMethodSymbol,
        _ => null,
    };

    /// <summary>The body of a method or accessor whose source is in the compilation.</summary>
    public static IBlockOperation? BodyIn(this IMethodSymbol method, Compilation compilation)
    {
        SyntaxNode? syntax = (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (syntax is null || !compilation.ContainsSyntaxTree(syntax.SyntaxTree))
        {
            return null;
        }

        IOperation? declared = compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax);
        return declared switch
        {
            IMethodBodyBaseOperation body => body.BlockBody ?? body.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            _ => declared as IBlockOperation,
        };
    }
}
