using System.Numerics;
using SpecializedQmc.Numerics;
using SpecializedQmc.Quality;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// The pair counts of the negative dependence framework (Faure, Dong and Lemieux), and what follows from them.
/// Wherever <c>bases</c> is taken, give one per coordinate or a single one for all. A <c>budget</c> limits work
/// that can grow exponentially, in steps of one point at one level; the default is a few seconds' work.
/// </summary>
public static class Dependence
{
    private const long DefaultBudget = 1_000_000_000;

    /// <summary>γ_b(x, y), the leading digits that two values share; <see cref="int.MaxValue"/> if they count as equal.</summary>
    public static int Gamma(double x, double y, int digitBase)
    {
        Fault.ThrowIfAny(Rules.Base(digitBase, "Base"));
        CheckValue(x);
        CheckValue(y);
        KeyColumn column = new WholeSet(PointSet.From([x, y], 1), [digitBase]).Column(0);
        ulong difference = column.Keys[0] ^ column.Keys[1];
        return difference == 0 ? int.MaxValue : BitOperations.LeadingZeroCount(difference) / column.Layout.Bits;
    }

    /// <summary>M_b(k), the ordered pairs of distinct points that share at least k_j digits in every coordinate j.</summary>
    public static long Mb(PointSet points, ReadOnlySpan<int> bases, ReadOnlySpan<int> k)
    {
        var set = new WholeSet(points, bases);
        return set.Pairs(set.CheckLevels(k));
    }

    /// <summary>N_b(i), the ordered pairs of distinct points that share exactly i_j digits in every coordinate j.</summary>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    public static long Nb(
        PointSet points, ReadOnlySpan<int> bases, ReadOnlySpan<int> i, RunOptions? options = null, long budget = DefaultBudget)
    {
        var set = new WholeSet(points, bases, options, budget);
        return set.ExactPairs(set.CheckLevels(i));
    }

    /// <summary>C_b(k) = Π b_j^(k_j) · M_b(k) / (n(n − 1)). Independent points give 1 on average.</summary>
    /// <exception cref="OverflowException">The value is too large for a double.</exception>
    public static double Cb(PointSet points, ReadOnlySpan<int> bases, ReadOnlySpan<int> k)
    {
        var set = new WholeSet(points, bases);
        int[] levels = set.CheckLevels(k);
        ScaledProduct value = CellCount(set.Bases, levels) * set.Pairs(levels) / points.OrderedPairs;
        return value.ToDouble("C_b(k)", "Use lower levels, or Mb for the count itself.");
    }

    /// <summary>Whether all Π b_j^(k_j) cells hold the same number of points.</summary>
    public static bool IsEquidistributed(PointSet points, ReadOnlySpan<int> bases, ReadOnlySpan<int> k)
    {
        var set = new WholeSet(points, bases);
        int[] levels = set.CheckLevels(k);
        ScaledProduct cells = CellCount(set.Bases, levels);
        bool cellsDividePoints = cells.FitsDouble && points.Count % cells.Rounded == 0;
        return cellsDividePoints && set.Pairs(levels) == EvenPairs(points, cells.Rounded);
    }

    /// <summary>Decides, in integers, whether C_b(k) ≤ 1 for every k.</summary>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    public static CqeVerdict CheckCqe(PointSet points, ReadOnlySpan<int> bases, RunOptions? options = null, long budget = DefaultBudget)
    {
        var set = new WholeSet(points, bases, options, budget);
        if (set.FindRepeat() is not { } repeat)
        {
            return new(FindWitness(set, points.OrderedPairs), repeat: null);
        }

        // The repeated pair shares a cell at every level, so C_b(k) > 1 once there are more cells than pairs.
        int[] witness = new int[points.Dimensions];
        witness[repeat.Coordinate] = Radix.DigitsWithin(set.Bases[repeat.Coordinate], points.OrderedPairs) + 1;
        set.ReportDone();
        return new(witness, repeat);
    }

    /// <summary>The smallest t for which b^m points are a (t, m, s)-net.</summary>
    /// <exception cref="ArgumentException">The number of points is not a power of the base.</exception>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    public static int TValue(PointSet points, int digitBase, RunOptions? options = null, long budget = DefaultBudget)
    {
        Fault.ThrowIfAny(Rules.Base(digitBase, "Base"));
        var set = new WholeSet(points, [digitBase], options, budget);
        int m = Radix.DigitsWithin(digitBase, points.Count);
        if (Radix.Power(digitBase, m) != points.Count)
        {
            string problem = Invariant($"A net has a power of its base as its size, but there are {points.Count} points.");
            long example = Radix.Power(digitBase, Math.Max(m, 1));
            throw new ArgumentException(Invariant($"{problem} Use {example}, for example."), nameof(points));
        }

        // The strength m − t is the largest |k| up to which all cells are even. Each uneven k lowers it, and prunes every sweep.
        var gate = new Lock();
        int strength = m;
        set.VisitAll(_ => new PairVisitor(() => Volatile.Read(ref strength), (k, cells, pairs) =>
        {
            if (pairs != EvenPairs(points, cells))
            {
                lock (gate)
                {
                    strength = Math.Min(strength, PairVisitor.Total(k) - 1);
                }
            }
        }));
        return m - strength;
    }

    /// <summary>ψ(x, y), the joint density of two distinct points drawn at random from the scrambled set.</summary>
    /// <remarks>It is 0 where x and y are equal in a coordinate.</remarks>
    /// <exception cref="OverflowException">The density is too large for a double.</exception>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    public static double PairDensity(
        PointSet points,
        ReadOnlySpan<int> bases,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        RunOptions? options = null,
        long budget = DefaultBudget)
    {
        var set = new WholeSet(points, bases, options, budget);
        CheckCorner(points, x);
        CheckCorner(points, y);
        int[] shared = new int[points.Dimensions];
        for (int j = 0; j < shared.Length; j++)
        {
            shared[j] = x[j] == 1 || y[j] == 1 ? int.MaxValue : Gamma(x[j], y[j], set.Bases[j]);
        }

        // ψ = N_b(i) / (n(n − 1)) · Π b^(i + 1) / (b − 1), where i holds the digits that x and y share.
        ScaledProduct density = CellCount(set.Bases, shared) * set.ExactPairs(shared) / points.OrderedPairs;
        foreach (int radix in set.Bases)
        {
            density = density * radix / (radix - 1);
        }

        return density.ToDouble("The density", "Measure projections with fewer coordinates, or use Nb for the count itself.");
    }

    /// <summary>H(x, y), the chance that a random pair of the scrambled set lies in [0,x) × [0,y). NLOD means H ≤ Π x_j·y_j.</summary>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    /// <exception cref="OverflowException">The chance is too small for a double.</exception>
    public static double PairDistribution(
        PointSet points,
        ReadOnlySpan<int> bases,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        RunOptions? options = null,
        long budget = DefaultBudget)
    {
        var set = new WholeSet(points, bases, options, budget);
        CheckCorner(points, x);
        CheckCorner(points, y);
        double chance = OrthantProbability.Compute(set, points.OrderedPairs, x, y);

        // A chance of 0 can be true, but not be told from an underflow if independent points would underflow too.
        ScaledProduct independent = ScaledProduct.One;
        for (int j = 0; j < x.Length; j++)
        {
            independent = independent * x[j] * y[j];
        }

        return double.IsNormal(chance) || independent.FitsDouble
            ? chance
            : throw independent.OutOfRange("The volume of the two boxes", "Use larger boxes, or fewer coordinates.");
    }

    /// <summary>A k with C_b(k) &gt; 1. The one that starts latest wins and ends the tasks before it, so no race decides.</summary>
    private static int[]? FindWitness(WholeSet set, long orderedPairs)
    {
        const int EndOfSweep = -1;
        var gate = new Lock();
        int[]? witness = null;
        int witnessStart = -1;
        set.VisitAll(first => new PairVisitor(
            maxLevel: () => Volatile.Read(ref witnessStart) >= first ? EndOfSweep : int.MaxValue,
            visit: (k, cells, pairs) =>
            {
                // Both sides are whole numbers, exact up to 2^53, and the right one is below 2^52.
                if (cells * pairs > orderedPairs)
                {
                    Offer(first, k);
                }
            }));
        return witness;

        void Offer(int first, ReadOnlySpan<int> k)
        {
            lock (gate)
            {
                if (first > witnessStart)
                {
                    witness = new int[first + k.Length];
                    k.CopyTo(witness.AsSpan(first));
                    witnessStart = first;
                }
            }
        }
    }

    /// <summary>Π b_j^(k_j).</summary>
    private static ScaledProduct CellCount(int[] bases, int[] k)
    {
        ScaledProduct cells = ScaledProduct.One;
        for (int j = 0; j < k.Length; j++)
        {
            cells = cells.TimesPower(bases[j], k[j]);
        }

        return cells;
    }

    private static void CheckValue(double value, [CallerArgumentExpression(nameof(value))] string parameter = "")
    {
        if (value is not (>= 0 and <= 1))
        {
            throw new ArgumentException(Invariant($"{parameter} is {value}. Use a value in [0,1]."), parameter);
        }
    }

    /// <summary>M_b(k) is this small only when all cells hold the same number.</summary>
    private static long EvenPairs(PointSet points, double cells) => points.Count * (points.Count / (long)cells - 1);

    private static void CheckCorner(
        PointSet points, ReadOnlySpan<double> corner, [CallerArgumentExpression(nameof(corner))] string parameter = "")
    {
        if (corner.Length != points.Dimensions)
        {
            string problem = Invariant($"{parameter} has {corner.Length} coordinates, but the points have {points.Dimensions}.");
            throw new ArgumentException($"{problem} Give one per coordinate.", parameter);
        }

        for (int j = 0; j < corner.Length; j++)
        {
            if (corner[j] is not (>= 0 and <= 1))
            {
                throw new ArgumentException(Invariant($"Coordinate {j} of {parameter} is {corner[j]}. Use a value in [0,1]."), parameter);
            }
        }
    }
}
