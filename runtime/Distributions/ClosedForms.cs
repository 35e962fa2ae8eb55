using SpecializedQmc.Elementary;
using SpecializedQmc.Transforms;

namespace SpecializedQmc.Distributions;

/// <summary>x = low + (high − low)·u.</summary>
internal sealed class UniformLaw(double low, double high) : Law<UniformLaw.Formula>(new(low, high - low, high))
{
    public override double Cdf(double x) => Math.Clamp((x - low) / (high - low), 0, 1);

    public readonly struct Formula(double low, double width, double high) : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T u)
            where T : struct, IArithmetic<T> => T.Min(T.Of(low) + T.Of(width) * Probability.Inside(u), T.Of(high));
    }
}

/// <summary>With w = high − low: x = low + √(u·w·(mode − low)) up to the mode, and high − √((1 − u)·w·(high − mode)) beyond.</summary>
internal sealed class TriangularLaw(double low, double mode, double high) : Law<TriangularLaw.Formula>(new(low, mode, high))
{
    public override double Cdf(double x) =>
        x <= low ? 0
        : x >= high ? 1
        : x <= mode ? (x - low) / (high - low) * ((x - low) / (mode - low))
        : 1 - (high - x) / (high - low) * ((high - x) / (high - mode));

    public readonly struct Formula(double low, double mode, double high) : ILaneFunction
    {
        private readonly double _cdfAtMode = (mode - low) / (high - low);
        private readonly double _risingFactor = Math.Sqrt(high - low) * Math.Sqrt(mode - low);
        private readonly double _fallingFactor = Math.Sqrt(high - low) * Math.Sqrt(high - mode);

        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T probability)
            where T : struct, IArithmetic<T>
        {
            T u = Probability.Inside(probability);
            T root = T.Sqrt(T.IfLess(u, T.Of(_cdfAtMode), u, T.Of(1) - u));

            // Rounding must not carry either side past the mode.
            T rising = T.Min(T.Of(low) + T.Of(_risingFactor) * root, T.Of(mode));
            T falling = T.Max(T.Of(high) - T.Of(_fallingFactor) * root, T.Of(mode));
            return T.IfLess(u, T.Of(_cdfAtMode), rising, falling);
        }
    }
}

/// <summary>x = g(Φ⁻¹(u)), where g is a straight line for the normal distribution, and its exponential for the log-normal.</summary>
internal sealed class NormalLaw<TMap>(TMap fromStandard, Func<double, double> toStandard) : Law<NormalLaw<TMap>.Formula>(new(fromStandard))
    where TMap : struct, ILaneFunction
{
    public override double Cdf(double x) => Normal.Cdf(toStandard(x));

    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        default(ToGrid).Apply(uniforms, values);
        Normal.InvertProbabilities(values, values);
        Quantile.FromStandard.Apply(values, values);
    }

    public readonly record struct Formula(TMap FromStandard) : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T u)
            where T : struct, IArithmetic<T> => FromStandard.Of(Standard(default(ToGrid).Of(u)));

        /// <summary>Apart, so that neither it nor g passes the JIT's limit on inlining.</summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static T Standard<T>(in T u)
            where T : struct, IArithmetic<T>
        {
            T allLanes = Binary64.FromBits<T>(-1);
            return NormalQuantile.OfActive(u, allLanes);
        }
    }
}

/// <summary>x = −ln(1 − u) / rate.</summary>
internal sealed class ExponentialLaw(double rate) : Law<ExponentialLaw.Formula>(new(new ToScaled(offset: 0, factor: 1 / rate)))
{
    public override double Cdf(double x) => x <= 0 ? 0 : Portable.OneLessExpOfMinus(rate * x);

    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        default(ToGrid).Apply(uniforms, values);
        default(ToExponential).Apply(values, values);
        Quantile.OverRate.Apply(values, values);
    }

    public readonly record struct Formula(ToScaled OverRate) : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T u)
            where T : struct, IArithmetic<T>
        {
            T onGrid = default(ToGrid).Of(u);
            T exponential = default(ToExponential).Of(onGrid);
            return OverRate.Of(exponential);
        }
    }
}

/// <summary>x = scale·E^(1 / shape) = scale·e^(ln E / shape), where E = −ln(1 − u).</summary>
internal sealed class WeibullLaw(double shape, double scale) : Law<WeibullLaw.Formula>(new(new ToPowerOfE(scale, factor: 1 / shape)))
{
    public override double Cdf(double x) => x <= 0 ? 0 : Portable.OneLessExpOfMinus(Portable.Exp(shape * Portable.LogOfRatio(x, scale)));

    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        default(ToGrid).Apply(uniforms, values);
        default(ToExponential).Apply(values, values);
        default(ToLogarithm).Apply(values, values);
        Quantile.FromLogarithm.Apply(values, values);
    }

    public readonly record struct Formula(ToPowerOfE FromLogarithm) : ILaneFunction
    {
        [MethodImpl(AggressiveInlining)]
        public T Of<T>(T u)
            where T : struct, IArithmetic<T>
        {
            T onGrid = default(ToGrid).Of(u);
            T logarithm = LogOfExponential(onGrid);
            return FromLogarithm.Of(logarithm);
        }

        /// <summary>Apart, so that the whole formula does not pass the JIT's limit on inlining.</summary>
        [MethodImpl(AggressiveOptimization | NoInlining)]
        private static T LogOfExponential<T>(in T u)
            where T : struct, IArithmetic<T> => default(ToLogarithm).Of(default(ToExponential).Of(u));
    }
}
