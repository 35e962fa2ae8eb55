using SpecializedQmc.Digits;
using SpecializedQmc.Runs;

namespace SpecializedQmc.Nets;

/// <summary>
/// Writes plain or shifted points of upper triangular matrices directly, one coordinate in each lane, with no transposition. Over b²
/// consecutive indices only the two leading digits move. A step is added to the whole numerator: the digits below it never decide whether
/// it wraps.
/// </summary>
internal sealed class ProductPoints
{
    /// <summary>The heads of a point lie on the stack.</summary>
    public const int MostCoordinates = 1024;

    /// <summary>Below this the heads come too often to pay.</summary>
    private const int SmallestBase = 11;

    /// <summary>Each vector of coordinates makes its own pass over this many points, which should stay in the cache.</summary>
    private const int PointsPerPass = 256;

    private readonly DigitExpansion _expansion;
    private readonly int _dimensions;
    private readonly int _stride;

    /// <summary>Row a: what the index's lowest digit a adds to digit 0, times its weight. A large base has rows 0 and 1 only.</summary>
    private readonly double[] _lowSteps;

    /// <summary>Two rows: what one more in the index's second digit adds to digits 0 and 1, times their weights.</summary>
    private readonly double[] _highSteps;

    public ProductPoints(DigitExpansion expansion, int[][][] matrices)
    {
        _expansion = expansion;
        _dimensions = matrices.Length;
        _stride = Lanes.Pad(_dimensions);
        int lowRows = IsTabulated ? expansion.Base : 2;
        _lowSteps = new double[lowRows * _stride];
        _highSteps = new double[2 * _stride];
        double firstWeight = expansion.Weight(0).Value;
        double secondWeight = expansion.Weight(1).Value;
        for (int j = 0; j < _dimensions; j++)
        {
            for (int a = 0; a < lowRows; a++)
            {
                _lowSteps[a * _stride + j] = a * matrices[j][0][0] % expansion.Base * firstWeight;
            }

            _highSteps[j] = matrices[j][0][1] * firstWeight;
            _highSteps[_stride + j] = matrices[j][1][1] * secondWeight;
        }
    }

    private bool IsTabulated => _expansion.Base <= RunShape.MaxTabulatedBase;

    public static bool Suit(int radix, int[][][] matrices) =>
        radix >= SmallestBase
            && matrices.Length is >= Lanes.MaxDoubles and <= MostCoordinates
            && !matrices.Any(PascalMatrix.HasEntriesBelowDiagonal);

    /// <summary>
    /// The run for <see cref="Fill"/> that holds an index. In a large base it starts at that index, and ends at the next carry.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public Run RunFrom(long index, int wanted)
    {
        ref readonly Divisor radix = ref _expansion.Power(1);
        int lowest = (int)((ulong)index - radix.Quotient((ulong)index) * radix.Value);
        if (!IsTabulated)
        {
            return new(index, 0, Math.Min(wanted, _expansion.Base - lowest));
        }

        ref readonly Divisor square = ref _expansion.Power(2);
        long end = (long)((square.Quotient((ulong)index) + 1) * square.Value);
        return new(index - lowest, lowest, Math.Min(Math.Min(PointsPerPass, wanted), (int)(end - index)));
    }

    /// <param name="heads">The numerators of the run's head. They are overwritten.</param>
    /// <param name="offset">The offset of the first point.</param>
    /// <param name="points">Receives whole points.</param>
    [MethodImpl(AggressiveInlining)]
    public void Fill(Span<double> heads, int offset, Span<double> points)
    {
        if (Lanes.Use512)
        {
            Fill<Doubles512>(heads, offset, points);
        }
        else
        {
            Fill<Doubles>(heads, offset, points);
        }
    }

    /// <summary>A sum below twice the range, modulo the range.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Wrap<T>(T sum, T range)
        where T : struct, IDoubles<T> => T.IfLess(sum, range, sum, sum - range);

    [MethodImpl(AggressiveInlining)]
    private void Fill<T>(Span<double> heads, int offset, Span<double> points)
        where T : struct, IDoubles<T>
    {
        if (IsTabulated)
        {
            FillByVector<T>(heads, offset, points);
        }
        else
        {
            FillByPoint<T>(heads, points);
        }
    }

    /// <summary>Keeps one vector of coordinates in registers, and goes down the points.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillByVector<T>(Unchecked<double> heads, int offset, Span<double> points)
        where T : struct, IDoubles<T>
    {
        nint dimensions = _dimensions;
        nint stride = _stride;
        nint radix = _expansion.Base;
        double firstWeight = (long)_expansion.Weight(0).Value;
        T firstWeights = T.Of(firstWeight);
        T firstInverse = T.Of(1 / firstWeight);
        T denominator = T.Of(_expansion.Denominator);
        T scale = T.Of(_expansion.Scale);
        for (nint j = 0; j < dimensions; j += T.Count)
        {
            // A last, partial vector moves back to overlap the one before it.
            nint lane = Math.Min(j, dimensions - T.Count);
            Unchecked<double> lowSteps = _lowSteps.Unchecked() + lane;
            T firstStep = T.Load(_highSteps, lane);
            T secondStep = T.Load(_highSteps, stride + lane);
            T head = T.Load(heads, lane);

            // The numerator in two parts: digit 0 times its weight, and the rest.
            T first = T.Floor((head + T.Of(0.5)) * firstInverse) * firstWeights;
            T others = head - first;
            for (nint at = lane, lowest = offset; at < points.Length; lowest = 0)
            {
                // The points up to the next carry from the index's lowest digit.
                nint end = Math.Min(at + (radix - lowest) * dimensions, points.Length);
                head = first + others;
                for (nint row = lowest * stride; at < end; row += stride, at += dimensions)
                {
                    (Wrap(head + T.Load(lowSteps, row), denominator) * scale).Store(points, at);
                }

                first = Wrap(first + firstStep, denominator);
                others = Wrap(others + secondStep, firstWeights);
            }
        }
    }

    /// <summary>
    /// For bases above 128, whose points are so wide that stores must go through memory in order: each point is the last one plus a
    /// step.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillByPoint<T>(Unchecked<double> numerators, Span<double> points)
        where T : struct, IDoubles<T>
    {
        nint last = _dimensions - T.Count;
        Unchecked<double> steps = _lowSteps.Unchecked() + _stride;
        T denominator = T.Of(_expansion.Denominator);
        T scale = T.Of(_expansion.Scale);

        // The last vector overlaps the one before it, so it is kept apart.
        T lastNumerators = T.Load(numerators, last);
        T lastSteps = T.Load(steps, last);
        for (nint at = 0; at < points.Length; at += _dimensions)
        {
            Unchecked<double> point = points.Unchecked() + at;
            for (nint j = 0; j < last; j += T.Count)
            {
                T current = T.Load(numerators, j);
                (current * scale).Store(point, j);
                Wrap(current + T.Load(steps, j), denominator).Store(numerators, j);
            }

            (lastNumerators * scale).Store(point, last);
            lastNumerators = Wrap(lastNumerators + lastSteps, denominator);
        }
    }
}
