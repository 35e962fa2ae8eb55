using SpecializedQmc.Execution;

namespace SpecializedQmc;

/// <summary>
/// The four L2 discrepancies that SciPy offers, all of them <b>squared</b>. SciPy returns the first three squared
/// too, but the root of L2-star. Each takes time proportional to n²·s.
/// </summary>
public static class Discrepancy
{
    /// <summary>Rows in a task. Sums are taken per task and per fixed lane, so neither threads nor vector width change a bit.</summary>
    private const int RowsPerTask = 64;

    /// <summary>Columns in a pass: two vectors of the widest kind.</summary>
    private const int Strip = 2 * Lanes.MaxDoubles;

    /// <summary>
    /// A reproducing kernel K(x, y) in one coordinate, with its integrals over y and over both. Most split as
    /// K = Part(x) + Part(y) + a function of |x − y|, so that the parts are computed once.
    /// </summary>
    private interface IKernel
    {
        static abstract double Mean { get; }

        static abstract double MeanOver(double x);

        static abstract double Part(double x);

        static abstract T Combine<T>(T parts, T distance)
            where T : struct, IDoubles<T>;
    }

    /// <summary>The squared centered discrepancy (Hickernell 1998).</summary>
    public static double CenteredSquared(PointSet points, RunOptions? options = null) => Compute<Centered>(points, options);

    /// <summary>The squared wrap-around discrepancy (Hickernell 1998).</summary>
    public static double WrapAroundSquared(PointSet points, RunOptions? options = null) => Compute<WrapAround>(points, options);

    /// <summary>The squared mixture discrepancy (Zhou, Fang and Ning 2013).</summary>
    public static double MixtureSquared(PointSet points, RunOptions? options = null) => Compute<Mixture>(points, options);

    /// <summary>The squared L2-star discrepancy, by Warnock's formula.</summary>
    public static double L2StarSquared(PointSet points, RunOptions? options = null) => Compute<Star>(points, options);

    private static double Compute<TKernel>(PointSet points, RunOptions? options)
        where TKernel : IKernel
    {
        ArgumentNullException.ThrowIfNull(points);
        (int n, int s) = (points.Count, points.Dimensions);

        // Strip after strip; within one, for each coordinate its values and then their parts.
        Memory<double> memory = Lanes.AllocateAligned((n + Strip - 1) / Strip * Strip * s * 2);
        Span<double> strips = memory.Span;
        double[] singles = [.. Enumerable.Repeat(1.0, n)];
        double mean = 1;
        for (int j = 0; j < s; j++, mean *= TKernel.Mean)
        {
            ReadOnlySpan<double> column = points.Column(j);
            for (int i = 0; i < n; i++)
            {
                int at = (i / Strip * s + j) * 2 * Strip + i % Strip;
                (strips[at], strips[at + Strip]) = (column[i], TKernel.Part(column[i]));
                singles[i] *= TKernel.MeanOver(column[i]);
            }
        }

        if (!double.IsFinite(mean))
        {
            throw OutOfRange(points, "large");
        }

        double[] sums = new double[(n + RowsPerTask - 1) / RowsPerTask];
        new Workers(options).Run(sums.Length, () => task =>
        {
            double sum = 0;
            for (int i = (int)task * RowsPerTask; i < Math.Min(n, (task + 1) * RowsPerTask); i++)
            {
                // The three terms nearly cancel, so they are combined row by row, while they are small.
                double row = Lanes.Use512 ? Row<TKernel, Doubles512>(memory.Span, s, i) : Row<TKernel, Doubles>(memory.Span, s, i);
                sum += row - (2.0 * i + 1) * mean - 2.0 * n * (singles[i] - mean);
            }

            sums[task] = sum;
        });

        double result = sums.Sum() / n / n;
        if (!double.IsFinite(result))
        {
            throw OutOfRange(points, "large");
        }

        // The discrepancy of a finite set is never 0.
        return double.IsNormal(result) ? result : throw OutOfRange(points, "small");
    }

    private static ArgumentException OutOfRange(PointSet points, string side) => new(
        FormattableString.Invariant(
            $"In {points.Dimensions} dimensions this discrepancy is too {side} for a double. Measure projections with fewer coordinates."),
        nameof(points));

    /// <summary>K(i, i) + 2 Σ K(i, l) over l &lt; i, each K a product over the coordinates.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double Row<TKernel, T>(Span<double> strips, int s, int i)
        where TKernel : IKernel
        where T : struct, IDoubles<T>
    {
        nint stripSize = 2 * Strip * s;
        Unchecked<double> own = strips.Unchecked() + (i / Strip * stripSize + i % Strip);
        Span<double> sums = stackalloc double[Strip];
        Span<double> last = stackalloc double[Strip];
        for (int lane = 0; lane < Strip; lane += 2 * T.Count)
        {
            (T lowerSum, T upperSum, T lower, T upper) = (default(T), default(T), default(T), default(T));
            for (nint strip = 0; strip <= i / Strip; strip++)
            {
                (lowerSum, upperSum) = (lowerSum + lower, upperSum + upper);
                (lower, upper) = (T.Of(1), T.Of(1));
                Unchecked<double> other = strips.Unchecked() + (strip * stripSize + lane);
                for (nint at = 0; at < stripSize; at += 2 * Strip)
                {
                    (T x, T part) = (T.Of(own[at]), T.Of(own[at + Strip]));
                    lower *= TKernel.Combine(part + T.Load(other, at + Strip), T.Abs(x - T.Load(other, at)));
                    upper *= TKernel.Combine(part + T.Load(other, at + Strip + T.Count), T.Abs(x - T.Load(other, at + T.Count)));
                }
            }

            Lanes.StorePair(lowerSum, upperSum, sums, lane, Strip);
            Lanes.StorePair(lower, upper, last, lane, Strip);
        }

        double sum = 0;
        for (int lane = 0; lane < Strip; lane++)
        {
            sum += sums[lane] + (lane < i % Strip ? last[lane] : 0);
        }

        return 2 * sum + last[i % Strip];
    }

    /// <summary>K = 1 + (|x − ½| + |y − ½| − |x − y|) / 2.</summary>
    private readonly struct Centered : IKernel
    {
        public static double Mean => 13.0 / 12;

        public static double MeanOver(double x) => 1 + (Math.Abs(x - 0.5) - (x - 0.5) * (x - 0.5)) / 2;

        public static double Part(double x) => 0.5 + Math.Abs(x - 0.5) / 2;

        public static T Combine<T>(T parts, T distance)
            where T : struct, IDoubles<T> => T.ExactMultiplyAdd(distance, T.Of(-0.5), parts);
    }

    /// <summary>K = 3/2 − |x − y|·(1 − |x − y|).</summary>
    private readonly struct WrapAround : IKernel
    {
        public static double Mean => 4.0 / 3;

        public static double MeanOver(double x) => Mean;

        public static double Part(double x) => 0;

        public static T Combine<T>(T parts, T distance)
            where T : struct, IDoubles<T> => T.Of(1.5) - distance * (T.Of(1) - distance);
    }

    /// <summary>K = 15/8 − (|x − ½| + |y − ½| + 3|x − y|) / 4 + |x − y|² / 2.</summary>
    private readonly struct Mixture : IKernel
    {
        public static double Mean => 19.0 / 12;

        public static double MeanOver(double x) => 5.0 / 3 - (Math.Abs(x - 0.5) + (x - 0.5) * (x - 0.5)) / 4;

        public static double Part(double x) => 15.0 / 16 - Math.Abs(x - 0.5) / 4;

        public static T Combine<T>(T parts, T distance)
            where T : struct, IDoubles<T> => parts + distance * T.ExactMultiplyAdd(distance, T.Of(0.5), T.Of(-0.75));
    }

    /// <summary>K = 1 − max(x, y).</summary>
    private readonly struct Star : IKernel
    {
        public static double Mean => 1.0 / 3;

        public static double MeanOver(double x) => (1 - x * x) / 2;

        public static double Part(double x) => (1 - x) / 2;

        public static T Combine<T>(T parts, T distance)
            where T : struct, IDoubles<T> => T.ExactMultiplyAdd(distance, T.Of(-0.5), parts);
    }
}
