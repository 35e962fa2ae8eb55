using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>What an operation changes of a point's own state: its variables and its spans.</summary>
internal static class Effects
{
    /// <summary>The variables that this one operation can change, apart from those that a local function captures.</summary>
    public static IEnumerable<ISymbol> WrittenVariables(IOperation operation, Calls calls)
    {
        IEnumerable<IOperation> places = ChangedReceiver(operation, calls) is { } receiver
            ? [receiver, .. operation.Targets()]
            : operation.Targets();
        return places.Select(Operations.HoldingVariable).OfType<ISymbol>();
    }

    /// <summary>The variables that this one operation can change, captured ones included.</summary>
    public static IEnumerable<ISymbol> WrittenVariables(IOperation operation, Function function, Calls calls) =>
        function.Callees.TryGetValue(operation, out Function? callee)
            ? callee.Captures.Where(callee.IsByReference)
            : WrittenVariables(operation, calls);

    /// <summary>Whether anything in an operation can change a variable or a span, so that the order of its neighbours matters.</summary>
    public static bool HasWrites(IOperation operation, Function function, Calls calls) => operation.Tree().Any(step =>
        step.Targets().Any() || WrittenVariables(step, function, calls).Any() || WritableSpans(step).Any());

    /// <summary>An <c>in</c> or <c>ref readonly</c> parameter. Vector code passes its value, and C# calls its methods on a copy.</summary>
    public static bool IsReadOnlyReference(ISymbol? variable) =>
        variable is IParameterSymbol { RefKind: RefKind.In or RefKind.RefReadOnlyParameter };

    /// <summary>The receiver and the arguments of a call or constructor that are writable spans.</summary>
    public static IEnumerable<IOperation> WritableSpans(IOperation call) =>
        call is not (IInvocationOperation or IObjectCreationOperation) || call.SlicedSpan() is not null
            ? []
            : call.Children().Select(child => (child as IArgumentOperation)?.Value ?? child).Where(given => given.Type.IsWritableSpan());

    /// <summary>A struct that unknown code is called on, such as a small random generator in a local.</summary>
    public static IOperation? ChangedReceiver(IOperation operation, Calls calls)
    {
        (IOperation? receiver, IMethodSymbol? method) = operation switch
        {
            IInvocationOperation call => (call.Instance, call.TargetMethod),
            IPropertyReferenceOperation reference => (reference.Instance, reference.Property.GetMethod),
            _ => (null, null),
        };
        bool canChange = (receiver?.Type).IsMutableStruct() && method is { IsReadOnly: false } && calls.IsUnknown(operation);
        return canChange && !IsReadOnlyReference(receiver.HoldingVariable()) ? receiver : null;
    }
}
