using SpecializedQmc.Special;
using SpecializedQmc.Transforms;
using static System.FormattableString;

namespace SpecializedQmc.Distributions;

/// <summary>
/// Covers a CDF with <see cref="Piece"/>s, halving each until it fits. As in Derflinger, Hörmann and Leydold's PINV (2010),
/// it chooses x and computes u, so it never has to solve F(x) = u.
/// </summary>
internal sealed class PieceFitter
{
    // The aim: an error in u of at most the first, and at most the second as a share of the nearer tail.
    private const double Tolerance = 1e-13;
    private const double RelativeTolerance = 1e-10;

    /// <summary>An error in x that rounding to a double hides.</summary>
    private const double HiddenUlps = 0.25;

    /// <summary>
    /// A polynomial fits a piece this close to a straight line far better than the aim. If it seems not to, the CDF's own
    /// rounding is the cause, and halving would not help. Such a piece has the looser tolerance.
    /// </summary>
    private const double NearlyStraight = 1.0 / 64;
    private const double NoisyTolerance = 4e-13;

    /// <summary>A piece that is straighter still may also be off by some doubles, as a CDF is that rounds its argument.</summary>
    private const double AllButStraight = 1.0 / 1024;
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

    /// <summary>Knots within the bounds, beyond which next to no probability lies, or else at the bounds or the largest doubles.</summary>
    public (Knot First, Knot Last) Bracket(double low, double high)
    {
        double origin = Math.Clamp(0, low, high);
        return (Outwards(-1, tails => tails.Lower), Outwards(1, tails => tails.Upper));

        Knot Outwards(double step, Func<Tails, double> beyond)
        {
            for (double before = 1; ; step *= 2)
            {
                Knot knot = KnotAt(Math.Clamp(origin + step, Math.Max(low, double.MinValue), Math.Min(high, double.MaxValue)));
                double tail = beyond(knot.Tails);
                bool hasLevelledOff = tail <= NoisyTolerance && tail >= before;
                if (tail < Probability.Least || hasLevelledOff || double.IsInfinity(step))
                {
                    return knot;
                }

                before = tail;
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

        return pieces;
    }

    /// <summary>Halves the number of doubles, so that ends of very different sizes meet quickly.</summary>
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
            string fall = Invariant($"The CDF falls by {-line.Mass:G3} from x = {line.Start.X} to {line.End.X}.");
            throw new ArgumentException($"{fall} Give a function that never decreases, to within 1e-12.", _parameter);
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

        if (line.Start.X < 0 && line.End.X > 0)
        {
            return null;
        }

        double nearerTail = Math.Min(line.Start.Tails.Lower, line.End.Tails.Upper);
        double tolerance = Math.Clamp(RelativeTolerance * Math.Max(nearerTail, Probability.Least), _noise, Tolerance);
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
            errorInU: lineMiss <= NearlyStraight ? NoisyTolerance : tolerance,
            ulps: lineMiss <= AllButStraight ? NoisyUlps : HiddenUlps);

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
