using SpecializedQmc.Estimation;
using SpecializedQmc.Numerics;

namespace SpecializedQmc.Statistics;

/// <summary>
/// Maps an output to z = (f − centre) / unit before it is squared. Without the centre, E[f²] − E[f]² would lose all its digits
/// under a large mean. Any value near the mean will do, so a few points choose it.
/// </summary>
/// <param name="Centre">The mean of those points.</param>
/// <param name="Unit">A power of two that keeps the squares in range.</param>
internal readonly record struct Centering(double Centre, double Unit) : ILaneFunction
{
    private const int PilotPoints = 128;

    /// <summary>A z of 2 to this power still has a square with all its digits, even after that is multiplied by 2^-200.</summary>
    private const int LeastExponentOfZ = -400;

    /// <summary>A deviation below this share of the mean is a few ulp, and so may be rounding alone.</summary>
    private const double Rounding = 1.0 / (1L << 51);

    private readonly double _perUnit = 1 / Unit;

    /// <summary>The number of points to choose from.</summary>
    public static int PilotLength(long points, int dimensions, int outputs) =>
        (int)Math.Min(points, Math.Min(PilotPoints, RangeWalker.BlockLength(dimensions, outputs)));

    /// <summary>One for each output, from the first points of a source.</summary>
    public static Centering[] Choose(IPointSource source, Integrand integrand, int count)
    {
        double[] values = new double[count * integrand.Outputs];
        integrand.CreateEvaluator(source.Dimensions).Evaluate(source, 0, count, new double[count * source.Dimensions], values);
        return [.. values.Chunk(count).Select(Around)];
    }

    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T value)
        where T : struct, IArithmetic<T> => (value - T.Of(Centre)) * T.Of(_perUnit);

    /// <summary>Whether a variance of z is no more than rounding explains.</summary>
    public bool IsConstant(double variance) => Math.Sqrt(Math.Max(variance, 0)) <= Rounding * Math.Abs(Centre) / Unit;

    /// <summary>A variance or covariance of z as one of f.</summary>
    /// <exception cref="OverflowException">A double cannot hold it.</exception>
    public Estimate Unscale(Estimate ofSquares)
    {
        ScaledProduct size = ScaledProduct.One * Unit * Unit * Math.Abs(ofSquares.Mean);
        return size.FitsDouble ? ofSquares.Scaled(0, Unit).Scaled(0, Unit) : throw size.OutOfRange("The variance", "Scale the integrand.");
    }

    private static Centering Around(double[] values)
    {
        // The run itself will meet such a value again, and say where it is.
        if (!values.All(double.IsFinite))
        {
            return new(0, 1);
        }

        double centre = ExactSum.MeanOf(values);
        double spread = values.Max(value => Math.Abs(value - centre));
        double size = spread > 0 ? spread : Math.Abs(centre);
        int exponent = size == 0 ? 0 : Math.ILogB(size);

        // The few points may have missed a peak, so tiny values are magnified no more than their squares need.
        return new(centre, Math.ScaleB(1, exponent >= 0 ? exponent : Math.Min(exponent - LeastExponentOfZ, 0)));
    }
}
