namespace SpecializedQmc.Kernels;

/// <summary>
/// Writes unscrambled or shifted Faure points directly, one coordinate in each lane, with no transposition.
/// Over b² consecutive indices only the two leading digits move: the lowest digit of the index by a table, the next by steps.
/// </summary>
internal sealed class FaureRows
{
    /// <summary>Below this the heads come too often to pay. Above the packed bases the tables grow too large.</summary>
    public const int SmallestBase = 11;

    private readonly DigitExpansion _expansion;
    private readonly int _stride;

    /// <summary>Row a &lt; b: what lowest digit a adds to digit 0. Rows b and b + 1: what the next adds to digits 0 and 1. All times their weights.</summary>
    private readonly double[] _steps;

    /// <param name="expansion">The base.</param>
    /// <param name="columns">For each coordinate, the first columns of its upper triangular matrix.</param>
    public FaureRows(DigitExpansion expansion, int[][][] columns)
    {
        _expansion = expansion;
        _stride = Lanes.Pad(columns.Length);
        int radix = expansion.Base;
        (double first, double second) = (expansion.Weight(0).Value, expansion.Weight(1).Value);
        _steps = new double[(radix + 2) * _stride];
        for (int j = 0; j < columns.Length; j++)
        {
            for (int a = 0; a < radix; a++)
            {
                _steps[a * _stride + j] = a * columns[j][0][0] % radix * first;
            }

            _steps[radix * _stride + j] = columns[j][1][0] * first;
            _steps[(radix + 1) * _stride + j] = columns[j][1][1] * second;
        }
    }

    /// <param name="heads">The numerators, padded, of the last index whose lowest digit is 0.</param>
    /// <param name="offset">The lowest digit of the first index.</param>
    /// <param name="points">Whole points of at least eight coordinates, with no carry into the index's third digit.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Fill<T>(ReadOnlySpan<double> heads, int offset, Span<double> points, nint dimensions)
        where T : struct, IDoubles<T>
    {
        (nint radix, nint stride) = (_expansion.Base, _stride);
        double first = (long)_expansion.Weight(0).Value;
        (T whole, T firstWeight, T scale) = (T.Of(_expansion.Denominator), T.Of(first), T.Of(_expansion.Scale));
        T firstInverse = T.Of(1 / first);
        for (nint j = 0; j < dimensions; j += T.Count)
        {
            // A last, partial vector moves back to overlap the one before it.
            nint lane = Math.Min(j, dimensions - T.Count);
            Unchecked<double> steps = _steps.Unchecked() + lane;
            T head = T.Load(heads, lane);
            T top = T.Floor((head + T.Of(0.5)) * firstInverse) * firstWeight;
            T below = head - top;
            for (nint at = lane, row = offset * stride; at < points.Length; row = 0)
            {
                // What lies below a digit rides along: it never decides whether that digit wraps.
                head = top + below;
                for (nint end = radix * stride; row < end && at < points.Length; row += stride, at += dimensions)
                {
                    (Wrap(head + T.Load(steps, row), whole) * scale).Store(points, at);
                }

                top = Wrap(top + T.Load(steps, radix * stride), whole);
                below = Wrap(below + T.Load(steps, (radix + 1) * stride), firstWeight);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Wrap<T>(T sum, T range)
        where T : struct, IDoubles<T> => T.IfLess(sum, range, sum, sum - range);
}
