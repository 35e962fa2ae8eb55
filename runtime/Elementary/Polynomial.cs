namespace SpecializedQmc.Elementary;

/// <summary>
/// Polynomials by Estrin's scheme, which adds pairs of terms side by side and so shortens the chain of dependent operations.
/// The lowest power comes first. tools/fit_polynomials.py prints the coefficients of this folder.
/// </summary>
internal static class Polynomial
{
    [MethodImpl(AggressiveInlining)]
    public static T OfFiveTerms<T>(T x, ReadOnlySpan<double> c)
        where T : struct, IArithmetic<T>
    {
        T square = x * x;
        return Four(x, square, c, 0) + square * square * T.Of(c[4]);
    }

    [MethodImpl(AggressiveInlining)]
    public static T OfSixTerms<T>(T x, ReadOnlySpan<double> c)
        where T : struct, IArithmetic<T>
    {
        T square = x * x;
        return Four(x, square, c, 0) + square * square * Two(x, c, 4);
    }

    [MethodImpl(AggressiveInlining)]
    public static T OfSevenTerms<T>(T x, ReadOnlySpan<double> c)
        where T : struct, IArithmetic<T>
    {
        T square = x * x;
        return Four(x, square, c, 0) + square * square * Three(x, square, c, 4);
    }

    [MethodImpl(AggressiveInlining)]
    public static T OfElevenTerms<T>(T x, ReadOnlySpan<double> c)
        where T : struct, IArithmetic<T>
    {
        T square = x * x;
        T fourth = square * square;
        return Four(x, square, c, 0) + fourth * (Four(x, square, c, 4) + fourth * Three(x, square, c, 8));
    }

    [MethodImpl(AggressiveInlining)]
    private static T Four<T>(T x, T square, ReadOnlySpan<double> c, int first)
        where T : struct, IArithmetic<T> => Two(x, c, first) + square * Two(x, c, first + 2);

    [MethodImpl(AggressiveInlining)]
    private static T Three<T>(T x, T square, ReadOnlySpan<double> c, int first)
        where T : struct, IArithmetic<T> => Two(x, c, first) + square * T.Of(c[first + 2]);

    [MethodImpl(AggressiveInlining)]
    private static T Two<T>(T x, ReadOnlySpan<double> c, int first)
        where T : struct, IArithmetic<T> => x * T.Of(c[first + 1]) + T.Of(c[first]);
}
