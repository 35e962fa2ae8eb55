using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>The arguments of an attribute that configures a kernel. One that is null counts as not given.</summary>
internal sealed class AttributeArguments
{
    private readonly AttributeData _attribute;

    private AttributeArguments(AttributeData attribute, int dimensions)
    {
        _attribute = attribute;
        Dimensions = dimensions;
    }

    public int Dimensions { get; }

    /// <summary>Null if any argument did not compile.</summary>
    public static AttributeArguments? Of(AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Value: int dimensions }] && attribute.NamedArguments.All(pair => IsWellFormed(pair.Value))
            ? new(attribute, dimensions)
            : null;

    public T? Value<T>(string name)
        where T : struct => Scalar(name) is T value ? value : null;

    public T Option<T>(string name)
        where T : struct, Enum => (T)Enum.ToObject(typeof(T), Value<int>(name) ?? 0);

    public string? Text(string name) => Scalar(name) as string;

    public EquatableArray<int>? List(string name) => Find(name) is { Kind: TypedConstantKind.Array, IsNull: false } list
        ? new([.. list.Values.Select(item => (int)item.Value!)])
        : null;

    private static bool IsWellFormed(TypedConstant constant) => constant.Kind == TypedConstantKind.Array
        ? constant.IsNull || constant.Values.All(item => item is { Kind: TypedConstantKind.Primitive, Value: int })
        : constant.Kind != TypedConstantKind.Error
            && (constant.Value is int or long or bool || constant.Type?.SpecialType == SpecialType.System_String);

    private TypedConstant Find(string name) => _attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value;

    private object? Scalar(string name) => Find(name) is { Kind: not TypedConstantKind.Array } constant ? constant.Value : null;
}
