using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Runs;

namespace SpecializedQmc.Nets;

/// <summary>
/// Coordinates in odd prime bases under linear scrambling: Faure's, with one base and a matrix each, or Halton's, with a base each.
/// The scramble is multiplied into each generating matrix once, so a point costs one product and a fill one for each run.
/// </summary>
internal sealed class LinearKernel<TRadix> : SequenceKernel
    where TRadix : struct, IRadix
{
    /// <summary>A point takes each step for this many coordinates before the next step, so that the processor overlaps them.</summary>
    private const int CoordinatesAtOnce = 16;

    private readonly TRadix[] _radices;
    private readonly LinearCoordinate[] _coordinates;
    private readonly bool _hasOneBase;
    private DigitMatrix[] _matrices = [];
    private RunTable[] _runs = [];

    /// <param name="radices">The base of each coordinate, whose digit expansion applies any permutations.</param>
    /// <param name="coordinates">Their matrices or permutations.</param>
    public LinearKernel(TRadix[] radices, LinearCoordinate[] coordinates)
        : base(radices.Length, radices.Min(radix => Radix.Denominator(radix.Base)), isRandomized: true)
    {
        _radices = radices;
        _coordinates = coordinates;
        _hasOneBase = radices[0].Base == radices[^1].Base;
    }

    internal override int BalancedBase => _radices[0].Base;

    internal override bool TakesPassingKeys => false;

    internal override long Denominator(int dimension) => Radix.Denominator(_radices[dimension].Base);

    internal override double Coordinate(long index, int dimension, ulong? passingKey) =>
        Lanes.Use512 ? Coordinate<Words512, Doubles512>(index, dimension) : Coordinate<Words, Doubles>(index, dimension);

    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Point<Words512, Doubles512>(index, point);
        }
        else
        {
            Point<Words, Doubles>(index, point);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        // Coordinates with one base share their runs, and the digits of each head's index.
        int sharing = _hasOneBase ? columns.End - columns.First : 1;
        Unsafe.SkipInit(out IndexDigits input);
        Unsafe.SkipInit(out DigitBuffer<uint> head);
        for (int first = columns.First; first < columns.End; first += sharing)
        {
            for (int done = 0; done < columns.Length;)
            {
                Run run = _coordinates[first].Shape.From(start + done, columns.Length - done);
                input.Expand(_radices[first], run.Head);
                for (int j = first; j < first + sharing; j++)
                {
                    _matrices[j].Apply(input, (Span<uint>)head);
                    _runs[j].Fill((Span<uint>)head, rest: 0, run.Offset, columns.Part(j, done, run.Length));
                }

                done += run.Length;
            }
        }
    }

    private protected override void Prepare()
    {
        _matrices = new DigitMatrix[Dimensions];
        _runs = new RunTable[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            _matrices[j] = _coordinates[j].Scramble(StreamOf(j));
            _runs[j] = _coordinates[j].CreateRunTable(_matrices[j]);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private double Coordinate<TW, TD>(long index, int dimension)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unsafe.SkipInit(out IndexDigits input);
        Unsafe.SkipInit(out DigitBuffer<uint> digits);
        int count = _radices[dimension].Digits;
        Expand<TW, TD>(index, dimension, digits, ref input);
        _matrices[dimension].Apply<TW, TD>(input, count, (Span<uint>)digits);
        return _coordinates[dimension].VectorDigits.Value<TW, TD>((Span<uint>)digits, count);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Point<TW, TD>(long index, Span<double> point)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        const int Room = DigitExpansion.MaxDigits;
        Unchecked<IndexDigits> inputs = stackalloc IndexDigits[CoordinatesAtOnce];
        Unchecked<uint> digits = Lanes.Align(stackalloc uint[CoordinatesAtOnce * Room + Lanes.MaxWords]);
        Unchecked<TRadix> radices = _radices;
        bool hasOneBase = _hasOneBase;
        for (int first = 0; first < point.Length; first += CoordinatesAtOnce)
        {
            int count = Math.Min(CoordinatesAtOnce, point.Length - first);
            for (int k = 0; k < (hasOneBase ? 1 : count); k++)
            {
                Expand<TW, TD>(index, first + k, digits.Slice(k * Room, Room), ref inputs[k]);
            }

            for (int k = 0; k < count; k++)
            {
                ref readonly DigitMatrix matrix = ref _matrices.Unchecked()[first + k];
                matrix.Apply<TW, TD>(inputs[hasOneBase ? 0 : k], radices[first + k].Digits, digits + k * Room);
            }

            for (int k = 0; k < count; k++)
            {
                VectorDigits lanes = _coordinates.Unchecked()[first + k].VectorDigits;
                point[first + k] = lanes.Value<TW, TD>(digits + k * Room, radices[first + k].Digits);
            }
        }
    }

    /// <summary>
    /// The digits of an index in one coordinate's base. Without constant divisors, a vector finds them faster than a loop.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void Expand<TW, TD>(long index, int dimension, Span<uint> scratch, ref IndexDigits input)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        ref TRadix radix = ref _radices.Unchecked()[dimension];
        LinearCoordinate coordinate = _coordinates.Unchecked()[dimension];
        Span<int> digits = MemoryMarshal.Cast<uint, int>(scratch);
        int length;
        if (typeof(TRadix) == typeof(RuntimeRadix) && !coordinate.IsPermuted && index < VectorDigits.ExactIndices)
        {
            length = coordinate.VectorDigits.LengthBound(index);
            coordinate.VectorDigits.Expand<TW, TD>(index, length, scratch);
        }
        else
        {
            length = radix.Expand(index, digits);
        }

        input.Set(radix.Base, digits, length);
    }
}
