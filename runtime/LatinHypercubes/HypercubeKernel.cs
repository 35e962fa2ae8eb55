using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.LatinHypercubes;

/// <summary>
/// Point i lies in stratum (π(i) + e) mod n, where a Monte Carlo point gives its jitter. The keyed permutation π needs no
/// table, and the rotation e makes each stratum exactly as likely as any other.
/// </summary>
internal sealed class HypercubeKernel(int dimensions, int points) : SequenceKernel(dimensions, points, isRandomized: true)
{
    /// <summary>The Monte Carlo points take the first draws of each coordinate's stream.</summary>
    private const int DrawsOfJitters = 2;

    /// <summary>
    /// Rounding moves a value by less than this many units, so one that keeps as far from the edges stays in its stratum.
    /// </summary>
    private const double Margin = 2;

    private readonly FineGrid _grid = new(points);
    private readonly FeistelPermutation _permutation = new(points);
    private SequenceKernel _jitters = new MonteCarloKernel(dimensions);

    internal override bool IsOneSet => true;

    internal override bool TakesPassingKeys => true;

    internal override long Denominator(int dimension) => _grid.Denominator;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey)
    {
        uint stratum = Strata(Word.Of((uint)index), DrawsOf(dimension, passingKey)).Value;
        double jitter = _jitters.Coordinate(index, dimension, passingKey);
        double units = Math.Clamp(Math.Floor(jitter * _grid.UnitsPerStratum), Margin, _grid.UnitsPerStratum - Margin);
        return (stratum * _grid.UnitsPerStratum + units) * _grid.Scale;
    }

    internal override void Point(long index, Span<double> point, ulong? passingKey) => PointByCoordinates(index, point, passingKey);

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        _jitters.Fill(start, columns, passingKey);
        for (int j = columns.First; j < columns.End; j++)
        {
            if (Lanes.Use512)
            {
                MoveIntoStrata<Words512, Doubles512>(start, DrawsOf(j, passingKey), columns[j]);
            }
            else
            {
                MoveIntoStrata<Words, Doubles>(start, DrawsOf(j, passingKey), columns[j]);
            }
        }
    }

    private protected override void Prepare() => _jitters = _jitters.WithKey(Key);

    [MethodImpl(AggressiveInlining)]
    private static T Units<T>(T jitters, T width)
        where T : struct, IDoubles<T> => T.Min(T.Max(T.Floor(jitters * width), T.Of(Margin)), width - T.Of(Margin));

    [MethodImpl(AggressiveInlining)]
    private (uint Key, uint Rotation) DrawsOf(int dimension, ulong? passingKey)
    {
        RandomStream random = StreamOf(dimension, passingKey);
        return (random.PeekWord(DrawsOfJitters), (uint)Divisor.MultiplyHigh(random.Peek(DrawsOfJitters + 1), (ulong)Capacity));
    }

    [MethodImpl(AggressiveInlining)]
    private T Strata<T>(T indices, (uint Key, uint Rotation) draws)
        where T : struct, IWords<T> =>
        Lanes.Wrap(_permutation.Image(indices, T.Of(draws.Key)) + T.Of(draws.Rotation), T.Of((uint)Capacity));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void MoveIntoStrata<TW, TD>(long start, (uint Key, uint Rotation) draws, Span<double> values)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<double> lastJitters = stackalloc double[Lanes.MaxWords];
        TD width = TD.Of(_grid.UnitsPerStratum);
        TD scale = TD.Of(_grid.Scale);
        for (int i = 0; i < values.Length; i += TW.Count)
        {
            scoped Span<double> jitters = values[i..];
            if (jitters.Length < TW.Count)
            {
                jitters.CopyTo(lastJitters);
                jitters = lastJitters;
            }

            // Spare lanes repeat the last index, since the permutation might never end for one outside its range.
            TW indices = TW.Min(TW.Of((uint)(start + i)) + TW.Indices, TW.Of((uint)Capacity - 1));
            TW strata = Strata(indices, draws);
            TD lower = strata.Lower() * width + Units(TD.Load(jitters, 0), width);
            TD upper = strata.Upper() * width + Units(TD.Load(jitters, TD.Count), width);
            Lanes.StorePair(lower * scale, upper * scale, values, i, values.Length - i);
        }
    }
}
