using System.ComponentModel;
using SpecializedQmc.Kernels;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Halton points. Shifts and digit permutations are folded into lookup tables; linear and nested scrambling act on
/// the numerators afterwards. Generated code overrides the index arithmetic, and is the only intended user.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class HaltonKernel : SequenceKernel
{
    private readonly Randomization _randomization;
    private readonly DigitMap[] _maps;
    private readonly DigitExpansion[] _expansions;
    private readonly HaltonLayout[] _layouts;
    private readonly RadicalInverse[] _inverses;
    private readonly double[] _scales;

    private int[]?[] _shifts = [];
    private DigitPermutations?[] _permutations = [];
    private RunTable?[] _runs = [];
    private Scrambler[]? _scramblers;

    internal HaltonKernel(DigitMap[] maps, Randomization randomization, int tableLimit)
        : base(maps.Length, maps.Min(map => Radix.Denominator(map.Base)), randomization != Randomization.None)
    {
        _randomization = randomization;
        _maps = maps;
        _expansions = [.. maps.Select(map => new DigitExpansion(map.Base))];
        _layouts = HaltonLayout.For([.. maps.Select(map => map.Base)], tableLimit);
        _inverses = [.. _layouts.Select(layout => new RadicalInverse(layout))];
        _scales = [.. _expansions.Select(expansion => randomization >= Randomization.LinearScramble ? 1 : expansion.Scale)];
        if (!IsRandomized)
        {
            Prepare();
        }
    }

    /// <summary>Takes a configuration that the generator has checked.</summary>
    /// <param name="bases">The base of each coordinate.</param>
    /// <param name="permutation">The named permutation, for coordinates without a table.</param>
    /// <param name="multipliers">The user's multipliers, if any.</param>
    /// <param name="tables">For each coordinate its permutations, one after another, or null.</param>
    /// <param name="randomization">What a seed will do.</param>
    /// <param name="tableLimit">The largest size of a digit group, which fixes the layout of the tables.</param>
    protected HaltonKernel(int[] bases, HaltonPermutation permutation, int[]? multipliers, int[]?[] tables, Randomization randomization, int tableLimit)
        : this(
            [.. new HaltonConfiguration(bases.Length, permutation, randomization, bases, multipliers, null).Maps()
                .Select((map, j) => tables[j] is { } table ? new DigitMap(map.Base, [.. table.Chunk(map.Base)]) : map)],
            randomization,
            tableLimit)
    {
    }

    /// <summary>For each digit group of each small base: its reversed, permuted digits, less those of 0.</summary>
    protected short[] Groups { get; private set; } = [];

    /// <summary>The first group of each small base times its weight, followed by one vector of padding.</summary>
    protected double[] Blocks { get; private set; } = [];

    /// <summary>The numerators of index 0.</summary>
    protected long[] Origins { get; private set; } = [];

    internal sealed override long Denominator(int dimension) => _expansions[dimension].Denominator;

    internal sealed override double Coordinate(long index, int dimension)
    {
        long numerator = Numerator(index, dimension);
        return (_scramblers?[dimension].Apply(numerator, index) ?? numerator) * _expansions[dimension].Scale;
    }

    internal sealed override void Point(long index, Span<double> point)
    {
        GetPoint(index, point);
        for (int j = 0; _scramblers is not null && j < point.Length; j++)
        {
            point[j] = _scramblers[j].Apply(double.ConvertToIntegerNative<long>(point[j]), index) * _expansions[j].Scale;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    internal sealed override void Columns(long start, int count, int first, int columns, ref double destination, nint stride)
    {
        for (int j = first; j < first + columns; j++)
        {
            Span<double> column = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref destination, (j - first) * stride), count);
            if (_runs[j] is { } run)
            {
                FillRuns(run, start, j, column);
            }
            else
            {
                FillColumn(start, j, column);
            }

            if (_randomization == Randomization.NestedScramble)
            {
                Unsafe.As<ColumnScrambler>(_scramblers![j]).Apply(column, start + count - 1);
            }
        }
    }

    /// <summary>The numerator of one coordinate, before linear or nested scrambling.</summary>
    protected virtual long Numerator(long index, int dimension) => GenericNumerator(index, dimension);

    /// <summary>Writes the numerators of a point, scaled unless linear or nested scrambling follows.</summary>
    protected virtual void GetPoint(long index, Span<double> point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = GenericNumerator(index, j) * _scales[j];
        }
    }

    /// <summary>Like <see cref="GetPoint"/>, for one or more consecutive values of a coordinate that has tables.</summary>
    protected virtual void FillColumn(long start, int dimension, Span<double> column)
    {
        if (Lanes.Use512)
        {
            _inverses[dimension].Fill<Doubles512>(start, column, Origins[dimension], _scales[dimension], Groups, Blocks);
        }
        else
        {
            _inverses[dimension].Fill<Doubles>(start, column, Origins[dimension], _scales[dimension], Groups, Blocks);
        }
    }

    /// <summary>What a digit of the index becomes at a position, before linear or nested scrambling.</summary>
    protected int Permute(int dimension, int position, int digit)
    {
        DigitMap map = _maps[dimension];
        int image = map.Apply(position, digit);
        if (_shifts[dimension] is { } shift)
        {
            return (int)Lanes.Wrap(new Word((uint)(image + shift[position])), new Word((uint)map.Base)).Value;
        }

        ref readonly DigitPermutations? random = ref _permutations[dimension];
        return random.HasValue ? Nullable.GetValueRefOrDefaultRef(in random).Image(position, image) : image;
    }

    private protected sealed override void Prepare()
    {
        _shifts = new int[Dimensions][];
        _permutations = new DigitPermutations?[Dimensions];
        _runs = new RunTable[Dimensions];
        _scramblers = _randomization >= Randomization.LinearScramble ? new Scrambler[Dimensions] : null;
        for (int j = 0; j < Dimensions; j++)
        {
            Randomize(j);
        }

        // Under linear and nested scrambling the tables do not depend on the seed, and replicates keep them.
        if (_scramblers is null || Origins.Length == 0)
        {
            Tabulate();
        }
    }

    private void Randomize(int j)
    {
        DigitExpansion expansion = _expansions[j];
        RandomStream random = StreamOf(j);
        switch (_randomization)
        {
            case Randomization.DigitalShift:
            case Randomization.DigitPermutation when expansion.Base == 2:
                _shifts[j] = random.NextShift(expansion);
                break;
            case Randomization.DigitPermutation:
                _permutations[j] = new(expansion, ref random);
                break;
            case Randomization.LinearScramble:
                _scramblers![j] = LinearScramble.Create(expansion, random);
                int[][] identity = [.. Enumerable.Range(0, RunDigits(j)).Select(c => (int[])[.. new int[c], 1])];
                _runs[j] = RunTable.Create(expansion, identity, _layouts[j].BlockSize, _maps[j], _scramblers[j]);
                return;
            case Randomization.NestedScramble:
                _scramblers![j] = Scrambler.Nested(expansion, random);
                break;
        }

        _runs[j] = _layouts[j].HasTables ? null : new WideRunTable(expansion, [[1]], new(_maps[j], _permutations[j]), null);
    }

    private void Tabulate()
    {
        Groups = new short[_layouts.Sum(layout => layout.HasTables ? layout.Groups * layout.BlockSize : 0)];
        Blocks = new double[_layouts.Sum(layout => layout.HasTables ? layout.BlockSize : 0) + Lanes.MaxDoubles];
        Origins = new long[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            int dimension = j;
            Origins[j] = _layouts[j].HasTables
                ? _inverses[j].Tabulate(_layouts[j], (position, digit) => Permute(dimension, position, digit), Groups, Blocks)
                : LargeBaseNumerator(0, j);
        }
    }

    /// <summary>A run spans many blocks where blocks are short, since the head of a linear scramble is dear.</summary>
    private int RunDigits(int j) => _layouts[j] switch
    {
        { Base: 2 } => BinaryRunTable.IndexDigits,
        { HasTables: true, GroupDigits: int digits } => 2 * digits,
        _ => 1,
    };

    [MethodImpl(AggressiveOptimization)]
    private void FillRuns(RunTable run, long start, int j, Span<double> column)
    {
        ref readonly Divisor size = ref _expansions[j].Power(RunDigits(j));
        double scale = _randomization == Randomization.NestedScramble ? 1 : _expansions[j].Scale;
        long head = (long)(size.Quotient((ulong)start) * size.Value);
        for (int offset = (int)(start - head); !column.IsEmpty; offset = 0, head += (long)size.Value)
        {
            int count = Math.Min((int)size.Value - offset, column.Length);
            run.Fill(Numerator(head, j), offset, column[..count], scale);
            column = column[count..];
        }
    }

    [MethodImpl(AggressiveInlining)]
    private long GenericNumerator(long index, int j)
    {
        ref RadicalInverse inverse = ref _inverses[j];
        return inverse.HasTables ? Origins[j] + inverse.Sum((ulong)index, 0, Groups) : LargeBaseNumerator((ulong)index, j);
    }

    private long LargeBaseNumerator(ulong index, int j)
    {
        DigitExpansion expansion = _expansions[j];
        ref readonly Divisor radix = ref expansion.Power(1);
        long numerator = 0;
        for (int r = 0; r < expansion.Digits; r++)
        {
            ulong quotient = radix.Quotient(index);
            numerator = numerator * expansion.Base + Permute(j, r, (int)(index - quotient * radix.Value));
            index = quotient;
        }

        return numerator;
    }
}
