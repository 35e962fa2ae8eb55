using SpecializedQmc.Elementary;

namespace SpecializedQmc.Special;

/// <summary>The tails of Student's t distribution with ν degrees of freedom: P(|T| > t) = I_x(ν/2, ½) at x = ν / (ν + t²).</summary>
internal sealed class StudentTails(double degrees)
{
    /// <summary>Beyond this, t² may overflow, and the tail falls as t^(−ν) to the last bit.</summary>
    private const double Far = 1e100;

    private readonly IncompleteBeta _beta = new(degrees / 2, 0.5);

    public Tails At(double t)
    {
        var ofSize = Tails.FromUpper(Beyond(Math.Abs(t)) / 2);
        return t < 0 ? ofSize.Mirrored : ofSize;
    }

    private double Beyond(double t)
    {
        if (t > Far)
        {
            return Beyond(Far) * Portable.Exp(-degrees * Portable.Log(t / Far));
        }

        double total = degrees + t * t;
        return _beta.At(degrees / total, t * t / total).Lower;
    }
}
