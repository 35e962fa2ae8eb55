using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Nets;

/// <summary>A digital sequence in a base above 2 whose output digits go through a random permutation for each position.</summary>
internal sealed class PermutedKernel<TRadix> : SequenceKernel
    where TRadix : struct, IRadix
{
    private readonly TRadix _radix;
    private readonly DigitExpansion _expansion;
    private readonly CoordinateDigits[] _coordinates;
    private DigitPermutations[] _permutations = [];

    public PermutedKernel(TRadix radix, int[][][] matrices)
        : base(matrices.Length, Radix.Denominator(radix.Base), isRandomized: true)
    {
        _radix = radix;
        _expansion = new(radix.Base);
        _coordinates = Array.ConvertAll(matrices, matrix => new CoordinateDigits(_expansion, matrix));
    }

    internal override int BalancedBase => _radix.Base;

    internal override bool TakesPassingKeys => false;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey)
    {
        Unsafe.SkipInit(out IndexDigits input);
        input.Expand(_radix, index);
        return Value(input, _coordinates[dimension].Levels(index), dimension);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        Unsafe.SkipInit(out IndexDigits input);
        input.Expand(_radix, index);
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Value(input, _coordinates[j].Levels(index), j);
        }
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(start, columns);
        }
        else
        {
            Fill<Words, Doubles>(start, columns);
        }
    }

    private protected override void Prepare() =>
        _permutations = [.. Enumerable.Range(0, Dimensions).Select(j => new DigitPermutations(_expansion, StreamOf(j)))];

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private double Value(in IndexDigits input, int levels, int dimension)
    {
        Unsafe.SkipInit(out DigitBuffer<uint> digits);
        _coordinates[dimension].Write<Words, Doubles>(input, levels, (Span<uint>)digits);
        DigitPermutations permutations = _permutations[dimension];
        long numerator = 0;
        for (int r = 0; r < levels; r++)
        {
            numerator = numerator * _radix.Base + permutations.Image(r, (int)digits[r]);
        }

        return (numerator * Range(levels) + permutations.ZeroTail(levels)) * _expansion.Scale;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<TW, TD>(long start, in Columns columns)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        var batch = new Batch(Lanes.Align(stackalloc uint[Batch.Words]));
        Span<double> numerators = Lanes.Align(stackalloc double[Batch.Size + Lanes.MaxDoubles]);
        for (int j = columns.First; j < columns.End; j++)
        {
            for (int done = 0; done < columns.Length; done += Batch.Size)
            {
                int count = Math.Min(Batch.Size, columns.Length - done);
                int levels = _coordinates[j].Levels(start + done + count - 1);
                _coordinates[j].WriteBatch<TRadix, TW, TD>(_radix, start + done, count, levels, batch);
                numerators[..Lanes.PadWords(count)].Clear();
                for (int level = 0; level < levels; level++)
                {
                    _permutations[j].Append<TW, TD>(level, batch, count, numerators);
                }

                TD range = TD.Of(Range(levels));
                TD tail = TD.Of(_permutations[j].ZeroTail(levels));
                Span<double> values = columns.Part(j, done, count);
                for (int i = 0; i < count; i += TD.Count)
                {
                    (TD.ExactMultiplyAdd(TD.Load(numerators, i), range, tail) * TD.Of(_expansion.Scale)).StoreFirst(values, i, count - i);
                }
            }
        }
    }

    /// <summary>b to the number of digits after so many levels.</summary>
    private long Range(int levels) => (long)_expansion.Power(_radix.Digits - levels).Value;
}
