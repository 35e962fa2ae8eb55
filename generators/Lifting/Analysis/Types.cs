using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>What the lanes of a vector hold.</summary>
internal enum LaneKind
{
    Double,
    Float,
    Int,
    Long,
    Bool,
}

/// <summary>What lifting needs to know about a type.</summary>
internal static class Types
{
    /// <summary>Null unless one vector holds the type. An enum of ints counts as an int.</summary>
    public static LaneKind? Kind(this ITypeSymbol? type) => type switch
    {
        { SpecialType: SpecialType.System_Double } => LaneKind.Double,
        { SpecialType: SpecialType.System_Single } => LaneKind.Float,
        { SpecialType: SpecialType.System_Int32 } => LaneKind.Int,
        { SpecialType: SpecialType.System_Int64 } => LaneKind.Long,
        { SpecialType: SpecialType.System_Boolean } => LaneKind.Bool,
        INamedTypeSymbol { EnumUnderlyingType.SpecialType: SpecialType.System_Int32 } => LaneKind.Int,
        _ => null,
    };

    public static bool IsInteger(this LaneKind kind) => kind is LaneKind.Int or LaneKind.Long;

    public static string Keyword(this LaneKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The element type of the vector. A mask is a vector of doubles.</summary>
    public static string Element(this LaneKind kind) => kind == LaneKind.Bool ? "double" : kind.Keyword();

    public static bool IsVectorTuple(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple
        && tuple.TupleElements.All(element => element.Type.HasVectors());

    public static bool HasVectors(this ITypeSymbol? type) => type.Kind() is not null || type.IsVectorTuple();

    public static IReadOnlyList<IFieldSymbol> TupleElements(this ITypeSymbol type) => ((INamedTypeSymbol)type).TupleElements;

    /// <summary>Whether there can be a value of the type for each lane.</summary>
    public static bool IsStorable(this ITypeSymbol? type) =>
        type is { IsRefLikeType: false, IsAnonymousType: false, SpecialType: not SpecialType.System_Void };

    /// <summary>A struct that one of its own methods may change.</summary>
    public static bool IsMutableStruct(this ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Struct, IsReadOnly: false, SpecialType: SpecialType.None, IsTupleType: false }
        && type.OriginalDefinition.SpecialType != SpecialType.System_Nullable_T;

    public static bool IsSpan(this ITypeSymbol? type) => type.IsWritableSpan() || type.Is("System.ReadOnlySpan");

    public static bool IsWritableSpan(this ITypeSymbol? type) => type.Is("System.Span");

    public static ITypeSymbol SpanElement(this ITypeSymbol type) => ((INamedTypeSymbol)type).TypeArguments[0];

    /// <summary>Compares the namespace and the name, without any type arguments.</summary>
    public static bool Is(this ITypeSymbol? type, string fullName) => type is INamedTypeSymbol named && named.FullName() == fullName;

    public static string FullName(this INamedTypeSymbol type) => $"{type.ContainingSymbol?.ToDisplayString()}.{type.Name}";

    public static ITypeSymbol TypeOfVariable(this ISymbol variable) =>
        variable is ILocalSymbol local ? local.Type : ((IParameterSymbol)variable).Type;

    public static bool SameAs(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);
}
