namespace SpecializedQmc.Special;

/// <summary>The chances of lying at or below a point, and above it. They add up to 1, but a small one keeps all its digits.</summary>
internal readonly record struct Tails(double Lower, double Upper)
{
    public Tails Mirrored => new(Upper, Lower);

    public static Tails FromLower(double lower) => new(lower, 1 - lower);

    public static Tails FromUpper(double upper) => new(1 - upper, upper);

    /// <summary>The chance of lying between this point and a later one, from the tail that has more digits.</summary>
    public double MassUpTo(Tails later) => Lower < Upper ? later.Lower - Lower : Upper - later.Upper;
}
