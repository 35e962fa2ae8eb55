using SpecializedQmc.Quality;
using SpecializedQmc.Scrambling;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>An immutable set of points in [0,1]^s, to be measured.</summary>
/// <remarks>
/// Points of a sequence are exact fractions. Your own are doubles, with a tolerance. Scrambled ones are exact fractions too, and have
/// further digits in the bases of their scramble.
/// </remarks>
public sealed class PointSet
{
    /// <summary>Pair counts then stay below 2^52, where doubles hold them exactly.</summary>
    private const int MaxCount = 1 << 26;
    private const int MaxValues = 1 << 29;

    /// <summary>By dimension.</summary>
    private readonly double[] _values;

    /// <summary>For points of a sequence, b^m of each coordinate: their exact values are known.</summary>
    private readonly long[]? _denominators;

    /// <summary>For a user's own points, the most by which storing them has moved a value.</summary>
    private readonly double _tolerance;

    private PointSet(double[] values, int dimensions, long[]? denominators, double tolerance = 0)
    {
        _tolerance = tolerance;
        _values = values;
        _denominators = denominators;
        Dimensions = dimensions;
        Count = values.Length / dimensions;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The number of coordinates in a point.</summary>
    public int Dimensions { get; }

    internal long OrderedPairs => (long)Count * (Count - 1);

    /// <summary>For a scrambled set, each coordinate's base and its cells in that base, which have more digits than a double.</summary>
    private (int Base, ulong[] Cells)[]? Scrambled { get; init; }

    /// <summary>Consecutive points of a sequence. Cells are found from their exact digits, not from rounded doubles.</summary>
    public static PointSet From(QmcSequence sequence, long start, int count)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        CheckSize(count, sequence.Dimensions, nameof(count));
        sequence.CheckRange(start, count);
        double[] values = GC.AllocateUninitializedArray<double>(count * sequence.Dimensions);
        sequence.FillByDimension(start, values);
        long[] denominators = [.. Enumerable.Range(0, sequence.Dimensions).Select(sequence.Kernel.Denominator)];
        return new(values, sequence.Dimensions, denominators);
    }

    /// <summary>
    /// A copy of your own points, given one after another. In a base that is not a power of two, a double at most
    /// two ulp below a cell's edge counts as lying on the edge, so 1/3 starts the middle cell of base 3.
    /// </summary>
    /// <exception cref="ArgumentException">A value is NaN or outside [0,1], a point is incomplete, or there is none.</exception>
    public static PointSet From(ReadOnlySpan<double> points, int dimensions) => From(points, dimensions, tolerance: 0);

    /// <summary>
    /// A copy of your own points, whose values were rounded when they were saved. In any base, a value that lies at most
    /// <paramref name="tolerance"/> below a cell's edge counts as lying on the edge.
    /// </summary>
    /// <param name="points">The points, one after another.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="tolerance">The most by which a value has moved: 5e-16 for 15 digits, 5e-7 for 6, and 3e-8 for floats.</param>
    /// <exception cref="ArgumentException">A value is NaN or outside [0,1], a point is incomplete, or there is none.</exception>
    public static PointSet From(ReadOnlySpan<double> points, int dimensions, double tolerance)
    {
        if (tolerance is not (>= 0 and < 0.25))
        {
            throw new ArgumentOutOfRangeException(
                nameof(tolerance), tolerance, "The tolerance lies from 0 to below 0.25. Use 5e-16 for values saved with 15 digits.");
        }

        Fault.ThrowIfAny(Rules.Dimensions(dimensions, Rules.MaxDimensions));
        (int count, int extra) = Math.DivRem(points.Length, dimensions);
        if (extra != 0)
        {
            string place = Invariant($"Point {count} ends before coordinate {extra}");
            string problem = Invariant($"{points.Length} values are not whole points of {dimensions} dimensions");
            throw new ArgumentException($"{place}: {problem}. Check the dimension count.", nameof(points));
        }

        CheckSize(count, dimensions, nameof(points));
        double[] values = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (int point, int j) = Math.DivRem(i, dimensions);
            bool isInRange = points[i] >= -tolerance && points[i] <= 1 + tolerance;
            if (!isInRange)
            {
                string problem = Invariant($"Point {point}, coordinate {j} is {points[i]}.");
                throw new ArgumentException($"{problem} Every value must be in [0,1].", nameof(points));
            }

            values[j * count + point] = points[i];
        }

        return Adopt(values, dimensions, tolerance);
    }

    /// <summary>
    /// A copy under Owen's nested scramble, in any bases. Each point becomes uniform, and two points share as many digits as before,
    /// so every C_b in these bases stays the same. The result depends on the seed and on the whole set, but not on its order.
    /// </summary>
    /// <param name="bases">One for each coordinate, or a single one for all.</param>
    /// <param name="seed">Different seeds give independent scrambles.</param>
    /// <exception cref="ArgumentException">A base is out of range, or their number is wrong.</exception>
    public PointSet Scramble(ReadOnlySpan<int> bases, long seed)
    {
        int[] radices = BasesOfCoordinates(bases);
        long[] denominators = Array.ConvertAll(radices, Radix.Denominator);
        var scrambled = new (int Base, ulong[] Cells)[Dimensions];
        double[] values = new double[_values.Length];

        // Mixed once more than a sequence's key, so that one seed can serve for both the points and their scramble.
        ulong key = RandomStream.Mix(RandomStream.KeyOf(seed));
        for (int j = 0; j < Dimensions; j++)
        {
            ulong[] cells = Cells(j, radices[j]);
            new SetScrambler(radices[j], new RandomStream(key, j)).Scramble(cells);
            scrambled[j] = (radices[j], cells);

            // A value keeps as many digits as a sequence in this base has.
            ulong cellsPerValue = CellNumbers.CountOf(radices[j]) / (ulong)denominators[j];
            double scale = 1.0 / denominators[j];
            for (int i = 0; i < Count; i++)
            {
                ulong numerator = cells[i] / cellsPerValue;
                values[j * Count + i] = numerator * scale;
            }
        }

        return new(values, Dimensions, denominators) { Scrambled = scrambled };
    }

    /// <summary>Writes the points one after another, to the first <see cref="Count"/> · <see cref="Dimensions"/> places.</summary>
    /// <exception cref="ArgumentException">The buffer is too short.</exception>
    public void CopyTo(Span<double> buffer)
    {
        if (buffer.Length < _values.Length)
        {
            string problem = Invariant($"The buffer has {buffer.Length} places for {Count} points of {Dimensions} dimensions.");
            throw new ArgumentException(Invariant($"{problem} Give at least {_values.Length}."), nameof(buffer));
        }

        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < Dimensions; j++)
            {
                buffer[i * Dimensions + j] = _values[j * Count + i];
            }
        }
    }

    /// <summary>Takes over values that lie by dimension, and clamps them. They must be within the tolerance of [0,1].</summary>
    internal static PointSet Adopt(double[] values, int dimensions, double tolerance)
    {
        foreach (ref double value in values.AsSpan())
        {
            // Cells are found from a double's bits, so −0 must become 0.
            value = value <= 0 ? 0 : value > 1 ? 1 : value;
        }

        return new(values, dimensions, null, tolerance);
    }

    /// <summary>For the measures that compare pairs of distinct points.</summary>
    internal static void RequirePairs(PointSet points)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (points.Count < 2)
        {
            throw new ArgumentException("There is one point, but this measure compares pairs. Give at least two.", nameof(points));
        }
    }

    /// <summary>Checks a user's bases, of which a single one stands for all.</summary>
    internal int[] BasesOfCoordinates(ReadOnlySpan<int> bases)
    {
        int[] all = bases.Length == 1 ? [.. Enumerable.Repeat(bases[0], Dimensions)] : bases.ToArray();
        Fault.ThrowIfAny(Rules.Bases(all, Dimensions));
        return all;
    }

    internal ReadOnlySpan<double> Column(int dimension) => _values.AsSpan(dimension * Count, Count);

    /// <summary>The number of each point's cell at the deepest level of a <see cref="DigitKey"/>.</summary>
    internal ulong[] Cells(int dimension, int radix)
    {
        if (Scrambled?[dimension] is { } exact && exact.Base == radix)
        {
            return [.. exact.Cells];
        }

        ulong[] cells = GC.AllocateUninitializedArray<ulong>(Count);
        if (_denominators is null)
        {
            CellNumbers.FromDoubles(Column(dimension), _tolerance, radix, cells);
        }
        else
        {
            CellNumbers.FromFractions(Column(dimension), _denominators[dimension], radix, cells);
        }

        return cells;
    }

    /// <summary>One coordinate of a sequence's points in its own base, with every digit multiplied modulo that base.</summary>
    internal PointSet MultiplyDigits(int dimension, int radix, int multiplier)
    {
        long denominator = _denominators![dimension];
        double[] values = Column(dimension).ToArray();
        foreach (ref double value in values.AsSpan())
        {
            long product = 0;
            long rest = CellNumbers.Numerator(value, denominator);
            for (long weight = denominator / radix; rest > 0; weight /= radix)
            {
                (long digit, rest) = Math.DivRem(rest, weight);
                product += digit * multiplier % radix * weight;
            }

            value = product * (1.0 / denominator);
        }

        return new(values, 1, [denominator]);
    }

    private static void CheckSize(int count, int dimensions, string parameter)
    {
        if (count < 1)
        {
            throw new ArgumentException(Invariant($"There are {count} points. Give at least one."), parameter);
        }

        if (count > MaxCount || (long)count * dimensions > MaxValues)
        {
            string size = Invariant($"{count} points of {dimensions} dimensions");
            string limit = Invariant($"{MaxCount} points or {MaxValues} values");
            throw new ArgumentException($"{size} pass the limit of {limit}. Use fewer points.", parameter);
        }
    }
}
