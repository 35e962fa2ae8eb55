using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Runs;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Nets;

/// <summary>
/// Coordinates in bases above 2 under nested scrambling: Faure's, with one base and a matrix each, or Halton's, with a base each.
/// </summary>
internal sealed class NestedKernel<TRadix> : SequenceKernel
    where TRadix : struct, IRadix
{
    /// <summary>A point is scrambled this many coordinates at a time.</summary>
    private const int CoordinatesAtOnce = 16;

    private readonly CoordinatePlan[] _plans;
    private readonly bool _hasMatrices;
    private uint[][] _keys = [];

    /// <param name="radices">The base of each coordinate.</param>
    /// <param name="matrices">The rows of each coordinate's generating matrix if the bases are all one, or null for the identity.</param>
    public NestedKernel(TRadix[] radices, int[][][]? matrices)
        : base(radices.Length, radices.Min(radix => Radix.Denominator(radix.Base)), isRandomized: true)
    {
        _hasMatrices = matrices is not null;
        _plans = new CoordinatePlan[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            NestedBase nested = _hasMatrices && j > 0 ? _plans[0].Nested : new(new DigitExpansion(radices[j].Base));
            _plans[j] = new(radices[j], nested, new CoordinateDigits(nested.Expansion, matrices?[j]));
        }
    }

    internal override int BalancedBase => _plans[0].Radix.Base;

    internal override bool TakesPassingKeys => true;

    internal override long Denominator(int dimension) => _plans[dimension].Nested.Expansion.Denominator;

    internal override double Coordinate(long index, int dimension, ulong? passingKey) => Lanes.Use512
        ? Coordinate<Words512, Doubles512>(index, dimension, passingKey)
        : Coordinate<Words, Doubles>(index, dimension, passingKey);

    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        if (passingKey is not null)
        {
            PointByCoordinates(index, point, passingKey);
        }
        else if (Lanes.Use512)
        {
            Point<Words512, Doubles512>(index, point);
        }
        else
        {
            Point<Words, Doubles>(index, point);
        }
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(start, columns, passingKey);
        }
        else
        {
            Fill<Words, Doubles>(start, columns, passingKey);
        }
    }

    private protected override void Prepare()
    {
        _keys = new uint[Dimensions][];
        for (int j = 0; j < Dimensions; j++)
        {
            _keys[j] = new uint[NestedScramble.WordsFor(_plans[j].Nested)];
            NestedRoot.Tabulate(NestedScramble.Draw(_plans[j].Nested, StreamOf(j), _keys[j]));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<TW, TD>(long start, in Columns columns, ulong? passingKey)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<uint> drawn = stackalloc uint[NestedScramble.MaxWords];
        var batch = new Batch(Lanes.Align(stackalloc uint[Batch.Words]));
        for (int j = columns.First; j < columns.End; j++)
        {
            ref readonly CoordinatePlan plan = ref _plans[j];
            NestedScramble scramble = ScrambleOf(j, passingKey, drawn);
            for (int done = 0; done < columns.Length; done += Batch.Size)
            {
                int count = Math.Min(Batch.Size, columns.Length - done);
                int levels = Math.Max(plan.Unscrambled.Levels(start + done + count - 1), plan.Nested.RootDigits);
                uint nonZeroLevelMask = plan.Unscrambled.WriteBatch<TRadix, TW, TD>(plan.Radix, start + done, count, levels, batch);
                Span<double> values = columns.Part(j, done, count);
                new NestedBatch<TW, TD>(scramble, batch, count).Scramble(hasRoot: passingKey is null, nonZeroLevelMask, values);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private double Coordinate<TW, TD>(long index, int dimension, ulong? passingKey)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        ref readonly CoordinatePlan plan = ref _plans[dimension];
        NestedScramble scramble = ScrambleOf(dimension, passingKey, stackalloc uint[NestedScramble.MaxWords]);
        var value = new NestedValue<TW, TD>(Lanes.Align(stackalloc uint[NestedValue<TW, TD>.Words + Lanes.MaxWords]));
        WriteDigits<TW, TD>(index, new ReadOnlySpan<CoordinatePlan>(in plan), value.Digits);
        value.Hash(scramble, plan.Radix.Base, plan.Radix.Digits);
        PermuteOne(value, scramble, plan, index);
        return value.Sum(plan.Nested.VectorDigits, plan.Radix.Digits);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Point<TW, TD>(long index, Span<double> point)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        const int Words = NestedValue<TW, TD>.Words;
        Unchecked<uint> memory = Lanes.Align(stackalloc uint[CoordinatesAtOnce * Words + Lanes.MaxWords]);
        for (int first = 0; first < point.Length; first += CoordinatesAtOnce)
        {
            ReadOnlySpan<CoordinatePlan> plans = _plans.AsSpan(first, Math.Min(CoordinatesAtOnce, point.Length - first));
            Unchecked<uint[]> keys = _keys.Unchecked() + first;
            WriteDigits<TW, TD>(index, plans, memory);
            for (int k = 0; k < plans.Length; k++)
            {
                ref readonly CoordinatePlan plan = ref plans[k];
                new NestedValue<TW, TD>(memory + k * Words).Hash(new(plan.Nested, keys[k]), plan.Radix.Base, plan.Radix.Digits);
            }

            for (int k = 0; k < plans.Length; k++)
            {
                PermuteOne(new NestedValue<TW, TD>(memory + k * Words), new(plans[k].Nested, keys[k]), plans[k], index);
            }

            for (int k = 0; k < plans.Length; k++)
            {
                ref readonly CoordinatePlan plan = ref plans[k];
                point[first + k] = new NestedValue<TW, TD>(memory + k * Words).Sum(plan.Nested.VectorDigits, plan.Radix.Digits);
            }
        }
    }

    /// <summary>Compiled apart, since all three steps in one method would pass the JIT's limit on inlining.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void PermuteOne<TW, TD>(NestedValue<TW, TD> value, in NestedScramble scramble, in CoordinatePlan plan, long index)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD> => value.Permute(scramble, plan.Radix.Base, plan.UsedLevels(index));

    /// <summary>Writes the unscrambled digits of several coordinates, each at the start of a <see cref="NestedValue{TW, TD}"/>.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void WriteDigits<TW, TD>(long index, ReadOnlySpan<CoordinatePlan> plans, Unchecked<uint> memory)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        const int Words = NestedValue<TW, TD>.Words;
        if (_hasMatrices)
        {
            Unsafe.SkipInit(out IndexDigits input);
            input.Expand(plans[0].Radix, index);
            for (int k = 0; k < plans.Length; k++)
            {
                plans[k].Unscrambled.Write<TW, TD>(input, plans[k].Radix.Digits, memory + k * Words);
            }

            return;
        }

        for (int k = 0; k < plans.Length; k++)
        {
            ref readonly CoordinatePlan plan = ref plans[k];
            Span<uint> digits = memory.Slice(k * Words, DigitExpansion.MaxDigits);
            if (index < VectorDigits.ExactIndices)
            {
                // The digits are needed in a vector, so this beats even constant divisors.
                plan.Nested.VectorDigits.Expand<TW, TD>(index, plan.Radix.Digits, digits);
            }
            else
            {
                digits.Clear();
                plan.Radix.Expand(index, MemoryMarshal.Cast<uint, int>(digits));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private NestedScramble ScrambleOf(int dimension, ulong? passingKey, Span<uint> roomToDraw) => passingKey is null
        ? new(_plans[dimension].Nested, _keys[dimension])
        : NestedScramble.Draw(_plans[dimension].Nested, StreamOf(dimension, passingKey), roomToDraw);

    /// <summary>What one coordinate has whatever the seed.</summary>
    private readonly struct CoordinatePlan(TRadix radix, NestedBase nested, CoordinateDigits unscrambled)
    {
        public readonly TRadix Radix = radix;
        public readonly NestedBase Nested = nested;
        public readonly CoordinateDigits Unscrambled = unscrambled;

        /// <summary>The digits from this level on are 0.</summary>
        [MethodImpl(AggressiveInlining)]
        public int UsedLevels(long index) => Unscrambled.IsDense ? Radix.Digits : Nested.VectorDigits.LengthBound(index);
    }
}
