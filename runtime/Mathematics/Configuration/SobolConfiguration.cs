namespace SpecializedQmc.Mathematics;

/// <summary>The rules for the arguments of a Sobol' sequence.</summary>
internal static class SobolConfiguration
{
    public static Fault? Validate(int dimensions, PointOrder order, Randomization randomization) =>
        Rules.Dimensions(dimensions, DirectionNumbers.MaxDimensions)
        ?? Rules.Defined(order, "Order")
        ?? Rules.Defined(randomization, "Randomization");
}
