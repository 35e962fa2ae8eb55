using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Halton;

/// <summary>
/// Halton points that are plain, shifted or randomly permuted. All three change each digit by itself, so they are folded into
/// tables.
/// </summary>
internal sealed class TabulatedKernel<TInverses> : SequenceKernel
    where TInverses : struct, IRadicalInverses
{
    private readonly TInverses _arithmetic;
    private readonly Randomization _randomization;
    private readonly DigitMap[] _maps;
    private readonly DigitExpansion[] _expansions;
    private readonly RadicalInverse[] _inverses;
    private readonly double[] _scales;

    public TabulatedKernel(TInverses arithmetic, DigitMap[] maps, Randomization randomization, int tableLimit = HaltonLayout.TableLimit)
        : base(maps.Length, maps.Min(map => Radix.Denominator(map.Base)), randomization != Randomization.None)
    {
        _arithmetic = arithmetic;
        _randomization = randomization;
        _maps = maps;
        _expansions = Array.ConvertAll(maps, map => new DigitExpansion(map.Base));
        _scales = Array.ConvertAll(_expansions, expansion => expansion.Scale);
        HaltonLayout[] layouts = HaltonLayout.For(Array.ConvertAll(maps, map => map.Base), tableLimit);
        _inverses = Array.ConvertAll(layouts, layout => new RadicalInverse(layout));
        if (!IsRandomized)
        {
            Prepare();
        }
    }

    public HaltonTables Tables { get; private set; } = null!;

    internal override bool TakesPassingKeys => _randomization == Randomization.DigitalShift;

    internal override long Denominator(int dimension) => _expansions[dimension].Denominator;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey) => passingKey is null
        ? _arithmetic.Numerator(index, dimension, Tables) * _scales[dimension]
        : CoordinateInPassing(index, dimension, passingKey);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        if (passingKey is not null)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = CoordinateInPassing(index, j, passingKey);
            }

            return;
        }

        HaltonTables tables = Tables;
        if (index > uint.MaxValue)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = _arithmetic.Numerator(index, j, tables) * _scales[j];
            }

            return;
        }

        for (int j = _arithmetic.WritePoint((uint)index, point, tables); j < point.Length; j++)
        {
            point[j] = tables.Numerator(index, j) * _scales[j];
        }
    }

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (passingKey is not null)
        {
            for (int j = columns.First; j < columns.End; j++)
            {
                ShiftedOdometer.Fill(_expansions[j], _maps[j], StreamOf(j, passingKey), start, columns[j]);
            }
        }
        else if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(start, columns);
        }
        else
        {
            Fill<Words, Doubles>(start, columns);
        }
    }

    private protected override void Prepare()
    {
        var digits = new HaltonDigits[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            digits[j] = new(_expansions[j], _maps[j], _randomization, StreamOf(j));
        }

        Tables = new(_inverses, digits);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<TW, TD>(long start, in Columns columns)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        for (int j = columns.First; j < columns.End; j++)
        {
            Tables.FillColumn<TW, TD>(start, j, columns[j], _scales[j]);
        }
    }

    private double CoordinateInPassing(long index, int dimension, ulong? key)
    {
        double value = 0;
        ShiftedOdometer.Fill(_expansions[dimension], _maps[dimension], StreamOf(dimension, key), index, new Span<double>(ref value));
        return value;
    }
}
