namespace SpecializedQmc.Mathematics;

/// <summary>The limits, and the checks that several configurations share. Each returns its first fault, or null.</summary>
internal static class Rules
{
    public const int MaxGeneratedDimensions = 1024;
    public const int MaxDimensions = 50_000;
    public const int MaxBase = 1 << 20;
    public const int MaxOutputs = 1 << 16;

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
