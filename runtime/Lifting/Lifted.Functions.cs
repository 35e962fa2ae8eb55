using System.Numerics;
using System.Runtime.Intrinsics;
using SpecializedQmc.Elementary;
using SpecializedQmc.Transforms;
using static System.Runtime.CompilerServices.Unsafe;

namespace SpecializedQmc.CompilerServices;

// Each function takes a double or a vector of doubles, and gives the same bits for both on every processor.
// They are not inlined: a few of them would use up the locals that the JIT allows in the user's method.
public static partial class Lifted
{
    /// <summary>A function of one argument ignores the second.</summary>
    private interface IFunction
    {
        static abstract T Of<T>(T x, T y)
            where T : struct, IArithmetic<T>;
    }

    /// <summary>e^x, within 2 ulp.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Exp<T>(T x)
        where T : struct => Apply<ExpFunction, T>(x, x);

    /// <summary><see cref="Exp"/> without the call, for a small model.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T InlineExp<T>(T x)
        where T : struct => Apply<ExpFunction, T>(x, x);

    /// <summary>ln x, within 2 ulp.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Log<T>(T x)
        where T : struct => Apply<LogFunction, T>(x, x);

    /// <summary>x^y, within 2 ulp, and exact if a double can hold it.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Pow<T>(T x, T y)
        where T : struct => Apply<PowFunction, T>(x, y);

    /// <summary>sin x, within 2 ulp.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Sin<T>(T x)
        where T : struct => Apply<SinFunction, T>(x, x);

    /// <summary>cos x, within 2 ulp.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Cos<T>(T x)
        where T : struct => Apply<CosFunction, T>(x, x);

    /// <summary>tanh x, within 2 ulp.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Tanh<T>(T x)
        where T : struct => Apply<TanhFunction, T>(x, x);

    /// <summary><see cref="Normal.InverseCdf(double)"/> in the lanes of a vector. It throws for active lanes only.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T InverseCdf<T>(T probability, T active)
        where T : struct => Apply<InverseCdfFunction, T>(probability, active);

    /// <summary><see cref="Distribution.InverseCdf(double)"/> in the lanes of a vector. It throws for active lanes only.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T InverseCdf<T>(Distribution distribution, T probability, T active)
        where T : struct
    {
        T u = Apply<ActiveProbabilities, T>(probability, active);
        return typeof(T) == typeof(Vector512<double>)
            ? BitCast<Doubles512, T>(distribution.Law.Invert(BitCast<T, Doubles512>(u)))
            : BitCast<Doubles, T>(distribution.Law.Invert(BitCast<T, Doubles>(u)));
    }

    /// <summary><see cref="Normal.Cdf(double)"/> in the lanes of a vector.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static T Cdf<T>(T x)
        where T : struct => Apply<CdfFunction, T>(x, x);

    [MethodImpl(AggressiveInlining)]
    private static T Apply<TFunction, T>(T x, T y)
        where TFunction : IFunction
        where T : struct
    {
        if (typeof(T) == typeof(double))
        {
            return BitCast<double, T>(TFunction.Of<OneDouble>(new(BitCast<T, double>(x)), new(BitCast<T, double>(y))).Value);
        }

        if (typeof(T) == typeof(Vector512<double>))
        {
            Doubles512 wide = TFunction.Of<Doubles512>(new(BitCast<T, Vector512<double>>(x)), new(BitCast<T, Vector512<double>>(y)));
            return BitCast<Vector512<double>, T>(wide.Value);
        }

        Doubles narrow = TFunction.Of<Doubles>(new(BitCast<T, Vector<double>>(x)), new(BitCast<T, Vector<double>>(y)));
        return BitCast<Vector<double>, T>(narrow.Value);
    }

    private readonly struct ExpFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => Exponential.Of(x);
    }

    private readonly struct LogFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => Logarithm.Of(x);
    }

    private readonly struct PowFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => Power.Of(x, y);
    }

    private readonly struct SinFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => Trigonometric.Sine(x);
    }

    private readonly struct CosFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => Trigonometric.Cosine(x);
    }

    private readonly struct TanhFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => HyperbolicTangent.Of(x);
    }

    private readonly struct InverseCdfFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => NormalQuantile.OfActive(x, active: y);
    }

    private readonly struct CdfFunction : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T x, T y) => default(NormalCdf).Of(x);
    }

    /// <summary>Checks the active lanes, and gives the others ½, which no law is slow at.</summary>
    private readonly struct ActiveProbabilities : IFunction
    {
        [MethodImpl(AggressiveInlining)]
        static T IFunction.Of<T>(T probability, T active)
        {
            Probability.CheckActive(probability, active);
            T inactive = active ^ Binary64.FromBits<T>(-1);
            return (probability & active) | (T.Of(0.5) & inactive);
        }
    }
}
