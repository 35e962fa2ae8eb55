namespace SpecializedQmc.Quality;

/// <summary>
/// A reproducing kernel K(x, y) in one coordinate, with its integrals over y and over both. Most split as
/// K = Part(x) + Part(y) + a function of |x − y|, so that the parts are computed once.
/// </summary>
internal interface IDiscrepancyKernel
{
    /// <summary>∫∫ K(x, y) dx dy.</summary>
    static abstract double Mean { get; }

    /// <summary>∫ K(x, y) dy.</summary>
    static abstract double MeanOver(double x);

    static abstract double Part(double x);

    /// <summary>K(x, y), from Part(x) + Part(y) and |x − y|.</summary>
    static abstract T Combine<T>(T parts, T distance)
        where T : struct, IDoubles<T>;
}

/// <summary>K = 1 + (|x − ½| + |y − ½| − |x − y|) / 2.</summary>
internal readonly struct CenteredKernel : IDiscrepancyKernel
{
    public static double Mean => 13.0 / 12;

    public static double MeanOver(double x) => 1 + (Math.Abs(x - 0.5) - (x - 0.5) * (x - 0.5)) / 2;

    public static double Part(double x) => 0.5 + Math.Abs(x - 0.5) / 2;

    public static T Combine<T>(T parts, T distance)
        where T : struct, IDoubles<T> => T.ExactMultiplyAdd(distance, T.Of(-0.5), parts);
}

/// <summary>K = 3/2 − |x − y|·(1 − |x − y|).</summary>
internal readonly struct WrapAroundKernel : IDiscrepancyKernel
{
    public static double Mean => 4.0 / 3;

    public static double MeanOver(double x) => Mean;

    public static double Part(double x) => 0;

    public static T Combine<T>(T parts, T distance)
        where T : struct, IDoubles<T> => T.Of(1.5) - distance * (T.Of(1) - distance);
}

/// <summary>K = 15/8 − (|x − ½| + |y − ½| + 3|x − y|) / 4 + |x − y|² / 2.</summary>
internal readonly struct MixtureKernel : IDiscrepancyKernel
{
    public static double Mean => 19.0 / 12;

    public static double MeanOver(double x) => 5.0 / 3 - (Math.Abs(x - 0.5) + (x - 0.5) * (x - 0.5)) / 4;

    public static double Part(double x) => 15.0 / 16 - Math.Abs(x - 0.5) / 4;

    public static T Combine<T>(T parts, T distance)
        where T : struct, IDoubles<T> => parts + distance * T.ExactMultiplyAdd(distance, T.Of(0.5), T.Of(-0.75));
}

/// <summary>K = 1 − max(x, y).</summary>
internal readonly struct StarKernel : IDiscrepancyKernel
{
    public static double Mean => 1.0 / 3;

    public static double MeanOver(double x) => (1 - x * x) / 2;

    public static double Part(double x) => (1 - x) / 2;

    public static T Combine<T>(T parts, T distance)
        where T : struct, IDoubles<T> => T.ExactMultiplyAdd(distance, T.Of(-0.5), parts);
}
