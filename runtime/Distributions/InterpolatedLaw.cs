using SpecializedQmc.Special;

namespace SpecializedQmc.Distributions;

/// <summary>A law whose quantile function has no closed form, and is interpolated from its CDF.</summary>
internal sealed class InterpolatedLaw(Func<double, Tails> tailsAt, List<Piece> pieces) : Law<PieceTable>(new(pieces))
{
    /// <summary>From a CDF whose two tails are both accurate, however small.</summary>
    /// <param name="tailsAt">The CDF.</param>
    /// <param name="low">No value is less.</param>
    /// <param name="high">No value is greater.</param>
    /// <param name="parameter">The argument to blame if it cannot be inverted.</param>
    public static InterpolatedLaw Of(Func<double, Tails> tailsAt, double low, double high, string parameter)
    {
        var fitter = new PieceFitter(tailsAt, noise: 0, parameter);
        (Knot first, Knot last) = fitter.Bracket(low, high);
        return new(tailsAt, fitter.Cover(first, last));
    }

    public override double Cdf(double x) => Math.Clamp(tailsAt(x).Lower, 0, 1);

    public override void Invert(ReadOnlySpan<double> uniforms, Span<double> values) => Quantile.InPasses(uniforms, values);
}
