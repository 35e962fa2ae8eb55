namespace SpecializedQmc.Mathematics;

/// <summary>The rules for the arguments of a Sobol' sequence.</summary>
internal static class SobolConfiguration
{
    public static Fault? Validate(int dimensions, PointOrder order, Randomization randomization, int interlacing) =>
        Rules.Interlacing(interlacing)
        ?? Rules.Dimensions(dimensions, DirectionNumbers.MaxDimensions / interlacing)
        ?? Rules.Defined(order, "Order")
        ?? Rules.OnDigits(randomization);
}
