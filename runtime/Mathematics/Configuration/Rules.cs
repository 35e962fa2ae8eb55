namespace SpecializedQmc.Mathematics;

/// <summary>The limits, and the checks that several configurations share. Each returns its first fault, or null.</summary>
internal static class Rules
{
    public const int MaxGeneratedDimensions = 1024;
    public const int MaxDimensions = 50_000;
    public const int MaxBase = 1 << 20;
    public const int MaxOutputs = 1 << 16;
    public const int MaxInterlacing = 8;

    /// <summary>The largest prime within <see cref="MaxBase"/>.</summary>
    private const int LargestPrime = 1_048_573;

    public static Fault? Dimensions(int dimensions, int limit) => dimensions switch
    {
        < 1 => Fault.Of(FaultKind.TooFewDimensions, "Dimensions", $"The dimension count is {dimensions}. Use 1 or more."),
        _ when dimensions > limit =>
            Fault.Of(FaultKind.LimitPassed, "Dimensions", $"{dimensions} dimensions pass the limit of {limit}. Use at most {limit}."),
        _ => null,
    };

    public static Fault? Base(int radix, string argument) => radix switch
    {
        < 2 => Fault.Of(FaultKind.BaseTooSmall, argument, $"Base {radix} is too small. Use 2 or more."),
        > MaxBase => Fault.Of(FaultKind.LimitPassed, argument, $"Base {radix} passes the limit of {MaxBase}. Use a smaller base."),
        _ => null,
    };

    public static Fault? Bases(int[]? bases, int dimensions) =>
        OnePerCoordinate(bases, dimensions, "Bases") ?? First(bases?.Length ?? 0, j => Base(bases![j], "Bases"));

    public static Fault? Defined<T>(T value, string argument)
        where T : struct, Enum
    {
#if GENERATOR
        string[] names = Enum.GetNames(typeof(T));
#else
        string[] names = Enum.GetNames<T>();
#endif
        int number = (int)(object)value;
        return number >= 0 && number < names.Length
            ? null
            : Fault.Of(
                FaultKind.UndefinedOption,
                argument,
                $"{number} is not a value of {typeof(T).Name}. Use one of {string.Join(", ", names)}.");
    }

    /// <summary>The randomization of a family whose points are made of digits.</summary>
    public static Fault? OnDigits(Randomization randomization) => randomization == Randomization.Shift
        ? Fault.Of(
            FaultKind.UnsuitableRandomization,
            "Randomization",
            $"Shift is for lattices, and would move these points out of their cells. Use DigitalShift, or a scramble.")
        : Defined(randomization, "Randomization");

    public static Fault? PrimeBase(int radix)
    {
        if (radix > MaxBase)
        {
            return Fault.Of(
                FaultKind.LimitPassed, "Base", $"Base {radix} passes the limit of {MaxBase}. Use a prime of at most {LargestPrime}.");
        }

        int prime = Primes.AtLeast(radix);
        return prime == radix
            ? null
            : Fault.Of(FaultKind.BaseNotPrime, "Base", $"Base {radix} is not prime. Use a prime, such as {Math.Min(prime, LargestPrime)}.");
    }

    public static Fault? Interlacing(int order) => order is >= 1 and <= MaxInterlacing
        ? null
        : Fault.Of(
            FaultKind.LimitPassed, "Interlacing", $"The order of interlacing is {order}. Use 1 to {MaxInterlacing}, and 1 for none.");

    public static Fault? OnePerCoordinate(int[]? values, int dimensions, string argument) => values is null || values.Length == dimensions
        ? null
        : Fault.Of(
            FaultKind.WrongLength,
            argument,
            $"{argument} has {values.Length} entries for {dimensions} dimensions. Give one per coordinate.");

    public static Fault? Multipliers(int[]? multipliers, int dimensions, Func<int, int> baseOf) =>
        OnePerCoordinate(multipliers, dimensions, "Multipliers") ?? First(multipliers?.Length ?? 0, j =>
            multipliers![j] > 0 && multipliers[j] < baseOf(j) && Primes.AreCoprime(multipliers[j], baseOf(j))
                ? null
                : Fault.Of(
                    FaultKind.FactorNotInvertible,
                    "Multipliers",
                    $"Multiplier {multipliers[j]} of coordinate {j} is not an invertible digit in base {baseOf(j)}. Use a value from 1 to {baseOf(j) - 1} that shares no factor with the base."));

    public static Fault? Exclusive(bool both, string argument, string other) => both
        ? Fault.Of(FaultKind.ConflictingArguments, argument, $"{argument} cannot be combined with {other}. Remove one of them.")
        : null;

    public static Fault? First(int count, Func<int, Fault?> check) =>
        Enumerable.Range(0, count).Select(check).FirstOrDefault(fault => fault is not null);
}
