using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Parsing;

internal static class ArgumentReader
{
    /// <summary>Null if any argument did not compile. A null array counts as not given.</summary>
    public static Arguments? Read(AttributeData attribute, Family family)
    {
        if (attribute.ConstructorArguments is not [{ Value: int dimensions }] || attribute.NamedArguments.Any(pair => !IsWellFormed(pair.Value)))
        {
            return null;
        }

        return new(family, dimensions)
        {
            Permutation = (HaltonPermutation)(Number("Permutation") ?? 0),
            Factors = (FaureFactors)(Number("Factors") ?? 0),
            Order = (PointOrder)(Number("Order") ?? 0),
            Randomization = (Randomization)(Number("Randomization") ?? 0),
            Base = Number("Base"),
            ProjectionSize = Number("ProjectionSize") ?? 2,
            Window = Number("Window"),
            Bases = List("Bases"),
            Multipliers = List("Multipliers"),
            Permutations = List("Permutations"),
            Matrices = List("Matrices"),
        };

        TypedConstant Find(string name) => attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value;

        int? Number(string name) => Find(name) is { Kind: not TypedConstantKind.Array, Value: int number } ? number : null;

        EquatableArray<int>? List(string name) =>
            Find(name) is { Kind: TypedConstantKind.Array, IsNull: false } list
                ? new([.. list.Values.Select(item => (int)item.Value!)])
                : null;
    }

    private static bool IsWellFormed(TypedConstant constant) => constant.Kind == TypedConstantKind.Array
        ? constant.IsNull || constant.Values.All(item => item is { Kind: TypedConstantKind.Primitive, Value: int })
        : constant.Kind != TypedConstantKind.Error && constant.Value is int;
}
