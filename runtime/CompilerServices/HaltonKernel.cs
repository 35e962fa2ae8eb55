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

    private HaltonDigits[] _digits = [];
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
        _scales = [.. _expansions.Select(expansion => IsScrambledLater ? 1 : expansion.Scale)];

        // Under linear and nested scrambling the tables do not depend on the seed, so every seed shares them.
        if (!IsRandomized || IsScrambledLater)
        {
            Tabulate();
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

    /// <summary>For each small base: its first group times its weight; the first 16 of those again, less 2^52; its second group times its weight; a 0.</summary>
    protected double[] Blocks { get; private set; } = [];

    /// <summary>The numerators of index 0.</summary>
    protected long[] Origins { get; private set; } = [];

    private bool IsScrambledLater => _randomization.MixesDigits();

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
    internal sealed override void Columns(long start, int count, int first, int columns, Unchecked<double> destination, nint stride)
    {
        for (int j = first; j < first + columns; j++)
        {
            Span<double> column = destination.Slice(((j - first) * stride), count);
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
                ((ColumnScrambler)_scramblers![j]).Apply(column, start + count - 1);
            }
        }
    }

    /// <summary>The numerator of one coordinate, before linear or nested scrambling.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected virtual long Numerator(long index, int dimension) => GenericNumerator(index, dimension);

    /// <summary>Writes the numerators of a point, scaled unless linear or nested scrambling follows.</summary>
    [MethodImpl(AggressiveOptimization)]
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
    protected int Permute(int dimension, int position, int digit) => _digits[dimension].Apply(position, digit);

    private protected sealed override void Describe(RunningHash hash)
    {
        // Generated code may hand over a named permutation as a table in bases up to here, so those are hashed as tables.
        const int LargestListedBase = 640;
        hash.Add((int)SequenceFamily.Halton, (int)_randomization);
        foreach (DigitMap map in _maps)
        {
            if (map.Base > LargestListedBase && !map.IsGiven)
            {
                hash.Add(map.Base, 0, map.Multiplier, map.IsFaure1992 ? 1 : 0, map.Offset);
                continue;
            }

            hash.Add(map.Base, map.Period);
            for (int i = 0; i < map.Period * map.Base; i++)
            {
                hash.Add(map.Apply(position: i / map.Base, digit: i % map.Base));
            }
        }
    }

    private protected sealed override void Prepare()
    {
        if (_randomization == Randomization.NestedScramble)
        {
            _scramblers = [.. _expansions.Select((expansion, j) => Scrambler.Nested(expansion, StreamOf(j)))];
        }
        else if (_randomization == Randomization.LinearScramble)
        {
            _scramblers = [.. _expansions.Select((expansion, j) => LinearScramble.Create(expansion, StreamOf(j)))];
            _runs = [.. _expansions.Select((expansion, j) =>
                RunTable.Create(expansion, [.. Enumerable.Range(0, RunDigits(j)).Select(c => (int[])[.. new int[c], 1])], _layouts[j].BlockSize, _maps[j], _scramblers[j]))];
        }
        else
        {
            Tabulate();
        }
    }

    private void Tabulate()
    {
        _digits = [.. _maps.Select((map, j) => new HaltonDigits(_expansions[j], map, IsScrambledLater ? Randomization.None : _randomization, StreamOf(j)))];
        _runs = new RunTable[Dimensions];
        Groups = new short[_layouts[^1].GroupsEnd];
        Blocks = new double[_layouts[^1].BlockEnd];
        Origins = Array.ConvertAll(_digits, digits => digits.Origin);
        for (int j = 0; j < Dimensions; j++)
        {
            if (_layouts[j].HasTables)
            {
                _inverses[j].Tabulate(_layouts[j], _digits[j], Groups, Blocks);
            }
            else if (_randomization != Randomization.LinearScramble)
            {
                _runs[j] = new WideRunTable(_expansions[j], [[1]], _digits[j], null);
            }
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
        return inverse.HasTables ? Origins[j] + inverse.Sum((ulong)index, 0, Groups) : _digits[j].Numerator((ulong)index);
    }
}
