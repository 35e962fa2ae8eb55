using SpecializedQmc.Special;
using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>
/// Covers a CDF with <see cref="Piece"/>s, halving each until it fits. As in Derflinger, Hörmann and Leydold's PINV (2010),
/// it chooses x and computes u, so it never has to solve F(x) = u.
/// </summary>
/// <remarks>
/// A piece fits if its error is small enough in u or in x. A polynomial follows a nearly straight stretch far better than that,
/// so an error there is the CDF's own rounding, which halving would not cure. Hence three grades:
/// <code>
/// distance from a line   error in u                         or error in x
/// any                    1e-13, and 1e-10 of the tail       ¼ ulp, which rounding hides
/// up to 1/64             4e-13                              ¼ ulp
/// up to 1/1024           4e-13                              4 ulp, as when a CDF rounds its argument
/// </code>
/// </remarks>
internal sealed class PieceFitter
{
    private const double Tolerance = 1e-13;
    private const double RelativeTolerance = 1e-10;
    private const double HiddenUlps = 0.25;

    private const double BendForNoisyTolerance = 1.0 / 64;
    private const double NoisyTolerance = 4e-13;

    private const double BendForNoisyUlps = 1.0 / 1024;
    private const double NoisyUlps = 4;

    /// <summary>A piece that strays this far from a straight line at its middle cannot be shown to rise.</summary>
    private const double HopelessBend = 1.0 / 8;

    /// <summary>A CDF may fall by this much through rounding.</summary>
    private const double LargestFall = 1e-12;

    private const int MostEvaluations = 1 << 21;

    private readonly Func<double, Tails> _tailsAt;
    private readonly double _noise;
    private readonly string _parameter;
    private int _evaluations;

    /// <param name="tailsAt">The CDF.</param>
    /// <param name="noise">The error that even its small tails may have.</param>
    /// <param name="parameter">The argument to blame if it is no CDF.</param>
    public PieceFitter(Func<double, Tails> tailsAt, double noise, string parameter)
    {
        _tailsAt = tailsAt;
        _noise = noise;
        _parameter = parameter;
    }

    /// <summary>Where a piece is made to pass, as shares of its width: the Chebyshev points (1 − cos(jπ/8)) / 2.</summary>
    private static ReadOnlySpan<double> FitShares => [0.038060, 0.146447, 0.308658, 0.5, 0.691342, 0.853553, 0.961940];

    /// <summary>Where it is then tested: the peaks of its error, between those.</summary>
    private static ReadOnlySpan<double> TestShares => [0.012, 0.085, 0.222, 0.402, 0.598, 0.778, 0.915, 0.988];

    /// <summary>
    /// The ends of the stretch to cover. Each side doubles its distance from 0 until the tail beyond is too small for any u, or is
    /// tiny and has stopped falling, or until the doubles run out. It never passes a bound.
    /// </summary>
    public (Knot First, Knot Last) Bracket(double low, double high)
    {
        double origin = Math.Clamp(0, low, high);
        return (Outwards(-1, tails => tails.Lower), Outwards(1, tails => tails.Upper));

        Knot Outwards(double step, Func<Tails, double> beyond)
        {
            for (double previousTail = 1; ; step *= 2)
            {
                Knot knot = KnotAt(Math.Clamp(origin + step, Math.Max(low, double.MinValue), Math.Min(high, double.MaxValue)));
                double tail = beyond(knot.Tails);
                bool hasLevelledOff = tail <= NoisyTolerance && tail >= previousTail;
                if (tail < Probability.Least || hasLevelledOff || double.IsInfinity(step))
                {
                    return knot;
                }

                previousTail = tail;
            }
        }
    }

    /// <summary>The pieces in rising order. Stretches on which no u can land are left out.</summary>
    public List<Piece> Cover(Knot first, Knot last)
    {
        List<Piece> pieces = [];
        Stack<Knot> ends = new([last]);
        Knot start = first;
        while (ends.TryPeek(out Knot end))
        {
            var line = new Piece(start, end, Piece.NoBend);
            if (!IsReachable(line))
            {
                start = ends.Pop();
            }
            else if (Fit(line) is { } piece)
            {
                pieces.Add(piece);
                start = ends.Pop();
            }
            else
            {
                ends.Push(KnotAt(Middle(start.X, end.X)));
            }
        }

        return pieces.Count > 0
            ? pieces
            : throw new ArgumentException("All of the distribution lies beyond the range of doubles. Use other units.", _parameter);
    }

    /// <summary>Between ends of one sign, it halves the number of doubles, so that very different sizes meet quickly.</summary>
    private static double Middle(double start, double end) =>
        start < 0 && end > 0 ? 0
        : start == 0 || end == 0 ? (start + end) / 2
        : Math.CopySign(BitConverter.UInt64BitsToDouble((BitsOfSize(start) + BitsOfSize(end)) / 2), end);

    private static ulong BitsOfSize(double x) => BitConverter.DoubleToUInt64Bits(Math.Abs(x));

    private static double WorstMiss(Piece piece, ReadOnlySpan<Knot> knots)
    {
        double worst = 0;
        foreach (Knot knot in knots)
        {
            worst = Math.Max(worst, piece.Miss(knot));
        }

        return worst;
    }

    private bool IsReachable(Piece line)
    {
        if (line.Mass < -LargestFall)
        {
            // The CDF of a density falls only where this search has met mass that its quadrature did not.
            string stretch = Invariant($"from x = {line.Start.X} to {line.End.X}");
            string message = _parameter == "density"
                ? $"The density has a narrow peak that was missed, near the stretch {stretch}. Name a place on it in peaks."
                : Invariant($"The CDF falls by {-line.Mass:G3} {stretch}. Give a function that never decreases, to within 1e-12.");
            throw new ArgumentException(message, _parameter);
        }

        return line.Mass > 0 && line.End.Tails.Lower >= Probability.Least && line.Start.Tails.Upper > Probability.Least;
    }

    /// <summary>Null if the piece must be halved.</summary>
    private Piece? Fit(Piece line)
    {
        // With no double in between, the least x that reaches any of these u is the upper end.
        if (Math.BitIncrement(line.Start.X) == line.End.X)
        {
            return line with { Start = line.Start with { X = line.End.X } };
        }

        // A cut at 0 keeps every width finite.
        if (line.Start.X < 0 && line.End.X > 0)
        {
            return null;
        }

        double nearerTail = Math.Min(line.Start.Tails.Lower, line.End.Tails.Upper);
        double tolerance = Math.Clamp(RelativeTolerance * Math.Max(nearerTail, Probability.Least), _noise, Tolerance);

        // Evaluation rounds the share of the mass, which alone moves u by this much.
        if (line.Mass * Piece.ShareStep > tolerance)
        {
            return null;
        }

        // However little mass the outermost pieces have, they hold the values for u = 0 and 1, and must not run far past them.
        bool isOutermost = nearerTail < Probability.Least;
        if (line.Mass <= tolerance && !isOutermost)
        {
            return line;
        }

        bool isHopeless = line.Miss(KnotAt(line.Start.X + line.Width / 2)) > HopelessBend;
        return isHopeless ? null : FitToKnots(line, tolerance);
    }

    private Piece? FitToKnots(Piece line, double tolerance)
    {
        Knot[] knots = [.. KnotsWithin(line, FitShares), .. KnotsWithin(line, TestShares)];
        double lineMiss = WorstMiss(line, knots);
        double allowed = AllowedMiss(
            line,
            errorInU: lineMiss <= BendForNoisyTolerance ? NoisyTolerance : tolerance,
            ulps: lineMiss <= BendForNoisyUlps ? NoisyUlps : HiddenUlps);

        Piece bent = line.BentThrough(knots);
        return bent.SurelyRises && WorstMiss(bent, knots) <= allowed ? bent
            : lineMiss <= allowed ? line
            : null;
    }

    /// <summary>The share of a piece that an error in u stands for, or that some steps between doubles do if that is more.</summary>
    private static double AllowedMiss(Piece line, double errorInU, double ulps)
    {
        double nearestToZero = Math.Min(Math.Abs(line.Start.X), Math.Abs(line.End.X));
        double ulp = Math.BitIncrement(nearestToZero) - nearestToZero;
        return Math.Max(errorInU / line.Mass, ulps * (ulp / line.Width));
    }

    private Knot[] KnotsWithin(Piece line, ReadOnlySpan<double> shares) =>
        Array.ConvertAll(shares.ToArray(), share => KnotAt(line.Start.X + share * line.Width));

    private Knot KnotAt(double x)
    {
        if (++_evaluations > MostEvaluations)
        {
            string cause = Invariant($"The distribution is too rough to invert with {MostEvaluations} evaluations, near x = {x}.");
            throw new ArgumentException($"{cause} Compute it more accurately, or use Discrete if it has many steps.", _parameter);
        }

        return new(x, _tailsAt(x));
    }
}
