using System.Diagnostics.CodeAnalysis;

namespace SpecializedQmc.Transforms;

/// <summary>What every inverse CDF does with its argument.</summary>
internal static class Probability
{
    /// <summary>Stands for a probability of 0. It mirrors the largest double below 1.</summary>
    public const double Least = 1.0 / (1L << 53);

    private const string OutOfRange = "A probability must be in [0,1].";

    [MethodImpl(AggressiveInlining)]
    public static void Check(double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            Throw(probability);
        }
    }

    /// <summary>Checks the lanes of a mask.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void CheckActive<T>(T probability, T active)
        where T : struct, IArithmetic<T>
    {
        // p·(1 − p) is negative or NaN exactly outside [0,1].
        if (T.NotAtMost(default, (probability * (T.Of(1) - probability)) & active) != 0)
        {
            Throw();
        }
    }

    /// <summary>The nearest value in [2^-53, 1 − 2^-53], where every quantile is finite.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Inside<T>(T probability)
        where T : struct, IArithmetic<T> => T.Min(T.Max(probability, T.Of(Least)), T.Of(1 - Least));

    [DoesNotReturn]
    private static void Throw(double probability) => throw new ArgumentOutOfRangeException(nameof(probability), probability, OutOfRange);

    [DoesNotReturn]
    private static void Throw() => throw new ArgumentOutOfRangeException(null, OutOfRange);
}
