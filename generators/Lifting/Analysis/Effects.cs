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
        step.Targets().Any() || WrittenVariables(step, function, calls).Any() || HandsOverWritableSpan(step));

    private static bool HandsOverWritableSpan(IOperation operation) => operation is IInvocationOperation call
        && call.SlicedSpan() is null
        && (call.Instance?.Type).IsWritableSpan() | call.Arguments.Any(argument => argument.Value.Type.IsWritableSpan());

    /// <summary>A struct that unknown code is called on, such as a small random generator in a local.</summary>
    private static IOperation? ChangedReceiver(IOperation operation, Calls calls)
    {
        (IOperation? receiver, IMethodSymbol? method) = operation switch
        {
            IInvocationOperation call => (call.Instance, call.TargetMethod),
            IPropertyReferenceOperation reference => (reference.Instance, reference.Property.GetMethod),
            _ => (null, null),
        };

        // C# calls the method on a copy of a read-only variable.
        bool isCopied = receiver.HoldingVariable() is ILocalSymbol { IsForEach: true } or IParameterSymbol { RefKind: RefKind.In };
        return (receiver?.Type).IsMutableStruct() && method is { IsReadOnly: false } && !isCopied && calls.IsUnknown(operation)
            ? receiver
            : null;
    }
}
