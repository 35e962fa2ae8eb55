using SpecializedQmc.Special;

namespace SpecializedQmc.Distributions;

/// <summary>A point of a CDF.</summary>
internal readonly record struct Knot(double X, Tails Tails);

/// <summary>
/// The quantile function between two knots. When u has passed the share t of the probability between them, x has passed the
/// share t + t·(1 − t)·q(t) of their distance: a straight line, bent by a polynomial q that cannot move its ends.
/// </summary>
/// <param name="Start">The lower knot.</param>
/// <param name="End">The upper knot.</param>
/// <param name="Bend">The coefficients of q, from the lowest power.</param>
internal sealed record Piece(Knot Start, Knot End, double[] Bend)
{
    public const int BendTerms = 7;

    /// <summary>
    /// The slope of t·(1 − t)·t^k is at most 1 in size, so the share's slope is at least 1 − Σ|q_k|. Keeping that sum
    /// within this bound is what proves that a piece rises.
    /// </summary>
    private const double MostBend = 0.5;

    /// <summary>
    /// Evaluation rounds t to a multiple of this. The slope is at least ½, so from one such t to the next the share rises by
    /// several times its rounding errors, and the result cannot fall.
    /// </summary>
    public const double ShareStep = 1.0 / (1L << 47);

    /// <summary>The bend of a straight piece.</summary>
    public static double[] NoBend { get; } = new double[BendTerms];

    public double Mass => Start.Tails.MassUpTo(End.Tails);

    public double Width => End.X - Start.X;

    /// <summary>False too if a coefficient is NaN, as when two knots coincide.</summary>
    public bool SurelyRises => Bend.Sum(Math.Abs) <= MostBend;

    /// <summary>The piece that passes through <see cref="BendTerms"/> knots between this one's ends.</summary>
    public Piece BentThrough(ReadOnlySpan<Knot> knots)
    {
        Span<double> t = stackalloc double[BendTerms];
        double[] q = new double[BendTerms];
        for (int j = 0; j < BendTerms; j++)
        {
            t[j] = ShareOfMass(knots[j]);
            q[j] = (ShareOfWidth(knots[j]) - t[j]) / (t[j] * (1 - t[j]));
        }

        // Newton's divided differences.
        for (int order = 1; order < BendTerms; order++)
        {
            for (int j = BendTerms - 1; j >= order; j--)
            {
                q[j] = (q[j] - q[j - 1]) / (t[j] - t[j - order]);
            }
        }

        // Newton's form, multiplied out from its innermost factor.
        for (int factor = BendTerms - 2; factor >= 0; factor--)
        {
            for (int j = factor; j < BendTerms - 1; j++)
            {
                q[j] -= t[factor] * q[j + 1];
            }
        }

        return this with { Bend = q };
    }

    /// <summary>How far the piece passes from a knot, as a share of its width.</summary>
    public double Miss(Knot knot)
    {
        double t = ShareOfMass(knot);
        double q = 0;
        for (int k = BendTerms - 1; k >= 0; k--)
        {
            q = q * t + Bend[k];
        }

        return Math.Abs(t + t * (1 - t) * q - ShareOfWidth(knot));
    }

    private double ShareOfMass(Knot knot) => Start.Tails.MassUpTo(knot.Tails) / Mass;

    private double ShareOfWidth(Knot knot) => (knot.X - Start.X) / Width;
}
