using System.Numerics;

namespace SpecializedQmc.Simd;

/// <summary>A formula that gives the same bits in a vector of any width and for one double.</summary>
internal interface ILaneFunction
{
    T Of<T>(T x)
        where T : struct, IArithmetic<T>;
}

/// <summary>Applies such a formula to one double, or to a span.</summary>
internal static class LaneFunctions
{
    [MethodImpl(AggressiveInlining)]
    public static double At<TFunction>(this TFunction function, double x)
        where TFunction : struct, ILaneFunction => function.Of(new OneDouble(x)).Value;

    /// <summary>The spans have the same length, and may be the same one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Apply<TFunction>(this TFunction function, ReadOnlySpan<double> source, Span<double> destination)
        where TFunction : struct, ILaneFunction
    {
        int done = Lanes.Use512 ? WholeVectors<TFunction, Doubles512>(function, source, destination)
            : Vector.IsHardwareAccelerated ? WholeVectors<TFunction, Doubles>(function, source, destination)
            : 0;
        if (done < source.Length)
        {
            WholeVectors<TFunction, OneDouble>(function, source[done..], destination[done..]);
        }
    }

    /// <summary>Returns the number of values done.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static int WholeVectors<TFunction, T>(TFunction function, ReadOnlySpan<double> source, Unchecked<double> destination)
        where TFunction : struct, ILaneFunction
        where T : struct, IArithmetic<T>
    {
        int whole = source.Length & -T.Count;
        for (nint i = 0; i < whole; i += T.Count)
        {
            function.Of(T.Load(source, i)).Store(destination, i);
        }

        return whole;
    }
}
