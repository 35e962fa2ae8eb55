using static SpecializedQmc.Elementary.Binary64;

namespace SpecializedQmc.Elementary;

/// <summary>tanh x = 1 − 2 / (e^2x + 1). That difference cancels near 0, where a polynomial takes over.</summary>
internal static class HyperbolicTangent
{
    private const double PolynomialRange = 0.625;

    /// <summary>From this x on the result rounds to 1.</summary>
    private const double Saturation = 20;

    /// <summary>(tanh x − x) / x³, in powers of x².</summary>
    private static ReadOnlySpan<double> Terms =>
    [
        -0.3333333333333332, 0.13333333333326658, -0.05396825396139557, 0.021869488260559115, -0.008863229830925709,
        0.0035920589774734554, -0.001455309297534642, 0.0005874372860094381, -0.00023077616269519857, 7.959955735264808e-05,
        -1.724487449484433e-05,
    ];

    [MethodImpl(AggressiveInlining)]
    public static T Of<T>(T x)
        where T : struct, IArithmetic<T>
    {
        T size = T.Abs(x);
        T square = x * x;
        T near = size + size * square * Polynomial.OfElevenTerms(square, Terms);
        T limited = T.Min(size, T.Of(Saturation));
        T far = T.Of(1) - T.Of(2) / (Exponential.OfModerate(limited + limited) + T.Of(1));

        // NaN fails the comparison, and passes through the polynomial.
        return T.IfLess(T.Of(PolynomialRange), size, far, near) ^ SignOf(x);
    }
}
