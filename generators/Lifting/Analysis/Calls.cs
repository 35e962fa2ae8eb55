using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// Sorts the code that an integrand calls. A <em>helper</em> is lifted with it. <em>Pure</em> code depends on its arguments
/// alone, so one call serves all lanes that agree. The rest is <em>unknown</em>, and runs once for each active lane.
/// </summary>
internal sealed class Calls(INamedTypeSymbol integrand, Compilation compilation)
{
    private static readonly HashSet<string> PureTypes =
    [
        "System.Math", "System.MathF", "System.Double", "System.Single", "System.Half", "System.Decimal", "System.Boolean",
        "System.Int16", "System.Int32", "System.Int64", "System.UInt16", "System.UInt32", "System.UInt64", "System.Byte",
        "System.BitConverter", "System.Numerics.BitOperations", "System.Numerics.Complex", "System.Index", "System.Range",
        "System.Nullable", "System.ValueTuple", "System.TimeSpan", "System.DateOnly", "System.String",
        "SpecializedQmc.Normal", "SpecializedQmc.Distribution",
    ];

    private static readonly HashSet<string> CollectionTypes =
    [
        "System.Array", "System.Span", "System.ReadOnlySpan", "System.Memory", "System.ReadOnlyMemory", "System.MemoryExtensions",
        "System.Collections.Generic.List", "System.Collections.Generic.IList", "System.Collections.Generic.ICollection",
        "System.Collections.Generic.IReadOnlyList", "System.Collections.Generic.IReadOnlyCollection",
        "System.Collections.Generic.Dictionary", "System.Collections.Immutable.ImmutableArray",
    ];

    private static readonly HashSet<string> PureCollectionMembers =
        ["this[]", "Length", "Count", "IsEmpty", "Empty", "Span", "GetLength", "Slice", "AsSpan", "op_Implicit"];

    private static readonly HashSet<string> PortableFunctions = ["Exp", "Log", "Pow", "Sin", "Cos", "Tanh"];

    private readonly Dictionary<ISymbol, bool> _pureProperties = new(SymbolEqualityComparer.Default);

    /// <summary>Whether this calls one of the functions that we compute ourselves, to get the same bits everywhere.</summary>
    public static bool IsPortableFunction(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { IsStatic: true } method }
        && (method.ContainingType.Is("System.Math") || method.ContainingType.SpecialType == SpecialType.System_Double)
        && PortableFunctions.Contains(method.Name)
        && method.Parameters.Length == (method.Name == "Pow" ? 2 : 1);

    /// <summary>Whether a call might reach an override.</summary>
    public static bool IsOverridable(ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    public bool IsHelper(IOperation operation) => operation is IInvocationOperation { TargetMethod: var method } call
        && (method.MethodKind == MethodKind.LocalFunction || (IsOwnMethod(method) && IsOnThis(call.Instance)));

    public bool IsUnknown(IOperation operation) => operation switch
    {
        IPropertyReferenceOperation reference => !IsPure(reference.Property),
        IImplicitIndexerReferenceOperation reference => !IsKnownPure(reference.IndexerSymbol),
        IDeconstructionAssignmentOperation deconstruction => !IsTupleToTheLeaves(deconstruction.Target, deconstruction.Value.Type),
        _ => operation.CalledMethod() is { } method && !IsHelper(operation) && !IsKnownPure(method),
    };

    private static bool IsOnThis(IOperation? instance) =>
        instance is null or IInstanceReferenceOperation { Syntax: not BaseExpressionSyntax };

    /// <summary>Otherwise the deconstruction calls a Deconstruct method.</summary>
    private static bool IsTupleToTheLeaves(IOperation target, ITypeSymbol? source) => target.AsTuple() is not { } tuple
        || (source is { IsTupleType: true }
            && tuple.Elements.Select((element, i) => IsTupleToTheLeaves(element, source.TupleElements()[i].Type)).All(isTuple => isTuple));

    private static bool IsKnownPure(ISymbol member)
    {
        bool writesArgument = member is IMethodSymbol method
            && (method.ReturnsVoid && method.MethodKind != MethodKind.Constructor
                || method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out));
        string type = member.ContainingType.FullName();
        bool readsCollection = CollectionTypes.Contains(type) && PureCollectionMembers.Contains(member.Name);

        // The CDF of a distribution may be a user's delegate.
        bool callsBack = type == "SpecializedQmc.Distribution" && member.Name != "InverseCdf";
        return !writesArgument && !callsBack && (PureTypes.Contains(type) || readsCollection);
    }

    private bool IsOwnMethod(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, IsGenericMethod: false, IsExtern: false, RefKind: RefKind.None }
        && method.ContainingType.SameAs(integrand)
        && !IsOverridable(method)
        && !(method.IsPartialDefinition && method.PartialImplementationPart is null)
        && !method.IsConditional
        && !method.Parameters.Any(parameter => parameter.IsParams);

    private bool IsPure(IPropertySymbol property)
    {
        if (!_pureProperties.TryGetValue(property, out bool isPure))
        {
            // A getter that reaches itself counts as unknown.
            _pureProperties[property] = false;
            isPure = IsKnownPure(property) || (property.GetMethod is { } getter && !IsOverridable(property) && IsPureGetter(getter));
            _pureProperties[property] = isPure;
        }

        return isPure;
    }

    private bool IsPureGetter(IMethodSymbol getter)
    {
        if (getter.OriginalDefinition.BodyIn(compilation) is { } body)
        {
            return body.Tree().All(step => !IsUnknown(step) && !IsHelper(step) && !step.Targets().Any(target => target.Variable() is null));
        }

        // What is left is an automatic property, or a getter in another project, whose body cannot be read.
        return ((IPropertySymbol)getter.AssociatedSymbol!).IsAutomatic();
    }
}
