using System.ComponentModel;
using System.Numerics;
using SpecializedQmc.Kernels;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Sobol' points. Shifts and linear scrambles are folded into the direction numbers. Generated code overrides
/// the loop over points, and is the only intended user.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class SobolKernel : DigitalKernel
{
    private const int OriginRow = Radix.BinaryDigits;
    private const ulong One = 0x3FF0000000000000;

    private readonly int[][] _rows;
    private readonly PointOrder _order;
    private readonly int _stride;

    /// <summary>Takes, for each coordinate, its primitive polynomial followed by its initial direction numbers.</summary>
    protected internal SobolKernel(int[][] rows, PointOrder order, Randomization randomization)
        : base(rows.Length, 2, randomization)
    {
        _rows = rows;
        _order = order;
        _stride = Lanes.Pad(Dimensions);
        if (Randomization != Randomization.LinearScramble)
        {
            Tabulate();
        }
    }

    /// <summary>
    /// 53 rows of bit patterns, one for each coordinate, padded to a multiple of eight. Row k is what going to an index
    /// with k trailing zeros XORs into the point. Row 52 is point 0 plus 1.0, so that the numerator is the mantissa.
    /// </summary>
    protected double[] Steps { get; private set; } = [];

    internal sealed override void Point(long index, Span<double> point)
    {
        FillPoints(index, point);
        for (int j = 0; Scramblers is not null && j < point.Length; j++)
        {
            point[j] = Finish(double.ConvertToIntegerNative<long>(point[j] * Lanes.TwoTo52), index, j);
        }
    }

    internal sealed override bool TryPoints(long start, Span<double> points)
    {
        // In one dimension a column fills whole vectors, where a point fills one lane.
        bool direct = Scramblers is null && Dimensions > 1;
        if (direct)
        {
            FillPoints(start, points);
        }

        return direct;
    }

    /// <summary>Writes one or more whole points, before any nested scramble.</summary>
    protected virtual void FillPoints(long start, Span<double> points)
    {
        if (Lanes.Use512 && Dimensions > Doubles.Count)
        {
            FillPoints<Doubles512>(start, points);
        }
        else
        {
            FillPoints<Doubles>(start, points);
        }
    }

    private protected sealed override long NumeratorOf(long index, int dimension)
    {
        ReadOnlySpan<long> steps = MemoryMarshal.Cast<double, long>(Steps.AsSpan(dimension));
        long bits = steps[OriginRow * _stride];
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            bits ^= steps[BitOperations.TrailingZeroCount(gray) * _stride];
        }

        return bits ^ (long)One;
    }

    private protected sealed override void Heads(long index, int first, Span<double> numerators)
    {
        if (Lanes.Use512)
        {
            Heads<Doubles512>(index, first, numerators);
        }
        else
        {
            Heads<Doubles>(index, first, numerators);
        }
    }

    private protected sealed override void Describe(RunningHash hash) => hash.Add((int)SequenceFamily.Sobol, (int)Randomization, (int)_order);

    private protected sealed override void Prepare()
    {
        if (Randomization == Randomization.NestedScramble)
        {
            Scramblers = [.. Enumerable.Range(0, Dimensions).Select(j => Scrambler.Nested(Expansion, StreamOf(j)))];
        }
        else if (Randomization == Randomization.LinearScramble)
        {
            Tabulate();
        }
        else
        {
            Steps = [.. Steps];
            for (int j = 0; j < Dimensions; j++)
            {
                Steps[OriginRow * _stride + j] = BitConverter.UInt64BitsToDouble(One | StreamOf(j).NextNumerator());
            }
        }
    }

    private void Tabulate()
    {
        Steps = new double[(OriginRow + 1) * _stride];
        Runs = new RunTable[Dimensions];
        Span<ulong> steps = MemoryMarshal.Cast<double, ulong>(Steps.AsSpan());
        for (int j = 0; j < Dimensions; j++)
        {
            LinearBinaryScramble? scramble = Randomization == Randomization.LinearScramble ? new(StreamOf(j)) : null;
            ulong[] columns = DirectionNumbers.Columns(_rows[j], _order);
            ulong step = 0;
            for (int c = 0; c < columns.Length; c++)
            {
                columns[c] = scramble?.Multiply(columns[c]) ?? columns[c];
                steps[c * _stride + j] = step ^= columns[c];
            }

            steps[OriginRow * _stride + j] = One | (scramble?.Shift ?? 0);
            Runs[j] = new BinaryRunTable(columns, null);
        }
    }

    /// <summary>The steps from 0 to an index cancel in pairs, but for one at each set bit of its Gray code.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Seek<T>(long index, Unchecked<double> steps, nint stride)
        where T : struct, IDoubles<T>
    {
        T bits = T.Load(steps, OriginRow * stride);
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            bits ^= T.Load(steps, BitOperations.TrailingZeroCount(gray) * stride);
        }

        return bits;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Heads<T>(long index, int first, Span<double> numerators)
        where T : struct, IDoubles<T>
    {
        for (int k = 0; k < numerators.Length; k += T.Count)
        {
            ((Seek<T>(index, Steps.Unchecked() + (first + k), _stride) - T.Of(1)) * T.Of(Lanes.TwoTo52)).Store(numerators, k);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void FillPoints<T>(long start, Span<double> points)
        where T : struct, IDoubles<T>
    {
        (nint dimensions, nint stride) = (Dimensions, _stride);
        Unchecked<double> destination = points;

        // Each vector of coordinates makes its own pass, so a slab of points should stay in the cache.
        nint slab = Math.Max(4096, 64 * dimensions);
        for (nint from = 0; from < points.Length;)
        {
            (long index, nint at) = (start, from);
            nint end = Math.Min(from + slab, points.Length);
            for (int j = 0; j < dimensions; j += T.Count)
            {
                // A last, partial vector moves back to overlap the one before it, if there is one.
                nint lane = Math.Max(0, Math.Min(j, dimensions - T.Count));
                Unchecked<double> steps = Steps.Unchecked() + lane;
                T bits = Seek<T>(start, steps, stride);
                for (index = start, at = from; at < end; at += dimensions)
                {
                    if (dimensions >= T.Count)
                    {
                        (bits - T.Of(1)).Store(destination, at + lane);
                    }
                    else
                    {
                        (bits - T.Of(1)).StoreFirst(destination, at, (int)dimensions);
                    }

                    bits ^= T.Load(steps, BitOperations.TrailingZeroCount(++index) * stride);
                }
            }

            (start, from) = (index, at);
        }
    }
}
