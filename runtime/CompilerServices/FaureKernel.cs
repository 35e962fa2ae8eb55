using System.ComponentModel;
using SpecializedQmc.Kernels;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// Faure points, with one coordinate in each vector lane. Generated code overrides the digit expansion and
/// the matrix products, and is the only intended user.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class FaureKernel : DigitalKernel
{
    private const int Group = Lanes.MaxDoubles;

    /// <summary>Indexed by [group of coordinates][row][column][coordinate in the group].</summary>
    private readonly double[] _matrices;

    /// <summary>For each coordinate, the columns of its matrix that a run moves.</summary>
    private readonly int[][][] _runColumns;
    private readonly double _reciprocal;
    private readonly FaureRows? _rows;

    internal FaureKernel(FaureConfiguration configuration)
        : base(configuration.Dimensions, configuration.Base, configuration.Randomization)
    {
        int m = Expansion.Digits;
        int[][][] matrices = configuration.GeneratingMatrices();
        _reciprocal = 1.0 / Expansion.Base;

        // One spare group keeps the reference that steps past the last row inside the array, as the collector requires.
        _matrices = new double[Lanes.Pad(Dimensions) * m * m + Group];
        for (int j = 0; j < Dimensions; j++)
        {
            for (int i = 0; i < m * m; i++)
            {
                int entry = matrices[j][i / m][i % m];
                _matrices[(j / Group * m * m + i) * Group + j % Group] = entry;
                IsDense |= entry != 0 && i / m > i % m;
            }
        }

        _runColumns = [.. matrices.Select(matrix => Enumerable.Range(0, RunDigits).Select(c => matrix.Select(row => row[c]).ToArray()).ToArray())];
        Shifts = new double[Lanes.Pad(Dimensions) * (2 * m + 1)];
        if (Randomization != Randomization.LinearScramble)
        {
            BuildRuns();
        }

        if (Randomization <= Randomization.DigitalShift && !IsDense && Dimensions >= Group && Expansion.Base is >= FaureRows.SmallestBase and <= PackedRunTable.MaxBase)
        {
            _rows = new(Expansion, _runColumns);
        }
    }

    /// <summary>Takes the arguments of a <see cref="FaureAttribute"/> that the generator has checked.</summary>
    protected FaureKernel(int dimensions, FaureFactors factors, PointOrder order, Randomization randomization, int digitBase, int[]? multipliers, int[]? matrices)
        : this(new FaureConfiguration(dimensions, factors, order, randomization, digitBase, multipliers, matrices))
    {
    }

    /// <summary>
    /// The digital shift, or zeros. Each group of eight coordinates has 2m + 1 rows of eight: row r holds digit r,
    /// and row m + r the numerator of the digits from r on.
    /// </summary>
    protected double[] Shifts { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    internal sealed override void Point(long index, Span<double> point)
    {
        Span<double> padded = stackalloc double[HeadBatch];
        for (int first = 0; first < point.Length; first += HeadBatch)
        {
            int count = Math.Min(HeadBatch, point.Length - first);
            GetCoordinates(index, first, padded[..Lanes.Pad(count)], Scramblers is null ? Expansion.Scale : 1);
            padded[..count].CopyTo(point[first..]);
        }

        for (int j = 0; Scramblers is not null && j < point.Length; j++)
        {
            point[j] = Finish(double.ConvertToIntegerNative<long>(point[j]), index, j);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    internal sealed override bool TryPoints(long start, Span<double> points)
    {
        if (_rows is null)
        {
            return false;
        }

        // Each vector of coordinates makes its own pass, so a slab of points should stay in the cache.
        const int Slab = 256;
        Span<double> heads = stackalloc double[PackedRunTable.MaxBase];
        for (int count; !points.IsEmpty; points = points[(count * Dimensions)..], start += count)
        {
            long head = (long)Expansion.Power(1).Quotient((ulong)start) * Expansion.Base;
            long end = (long)((Expansion.Power(2).Quotient((ulong)start) + 1) * Expansion.Power(2).Value);
            count = (int)Math.Min(Math.Min(Slab, end - start), (uint)points.Length / (uint)Dimensions);
            GetCoordinates(head, 0, heads[..Lanes.Pad(Dimensions)], 1);
            if (Lanes.Use512)
            {
                _rows.Fill<Doubles512>(heads, (int)(start - head), points[..(count * Dimensions)], Dimensions);
            }
            else
            {
                _rows.Fill<Doubles>(heads, (int)(start - head), points[..(count * Dimensions)], Dimensions);
            }
        }

        return true;
    }

    /// <summary>The numerator of one coordinate, with a digital shift but before any other randomization.</summary>
    protected virtual long Numerator(long index, int dimension)
    {
        int m = Expansion.Digits;
        Span<double> digits = stackalloc double[DigitExpansion.MaxDigits];
        int length = Expand(index, digits);
        int rows = IsDense ? m : length;
        ReadOnlySpan<double> matrix = _matrices.AsSpan(dimension / Group * m * m * Group + dimension % Group);
        ReadOnlySpan<double> shift = Shifts.AsSpan(dimension / Group * (2 * m + 1) * Group + dimension % Group);
        ref readonly Divisor radix = ref Expansion.Power(1);
        ulong numerator = 0;
        for (int r = 0; r < rows; r++)
        {
            double sum = shift[r * Group];
            for (int c = IsDense ? 0 : r; c < length; c++)
            {
                sum += digits[c] * matrix[(r * m + c) * Group];
            }

            ulong whole = (ulong)double.ConvertToIntegerNative<long>(sum);
            numerator = (numerator - radix.Quotient(whole)) * radix.Value + whole;
        }

        return (long)(numerator * Expansion.Power(m - rows).Value) + double.ConvertToIntegerNative<long>(shift[(m + rows) * Group]);
    }

    /// <summary>Writes <see cref="Numerator"/> times <paramref name="scale"/> for whole groups of eight coordinates from <paramref name="first"/>.</summary>
    protected virtual void GetCoordinates(long index, int first, Span<double> values, double scale)
    {
        if (Lanes.Use512)
        {
            Multiply<Doubles512>(index, first, values, scale);
        }
        else
        {
            Multiply<Doubles>(index, first, values, scale);
        }
    }

    private protected sealed override long NumeratorOf(long index, int dimension) => Numerator(index, dimension);

    private protected sealed override void Heads(long index, int first, Span<double> numerators) => GetCoordinates(index, first, numerators, 1);

    private protected sealed override void Describe(RunningHash hash)
    {
        hash.Add((int)SequenceFamily.Faure, (int)Randomization, Expansion.Base);
        int entries = Expansion.Digits * Expansion.Digits;
        for (int j = 0; j < Dimensions; j++)
        {
            for (int i = 0; i < entries; i++)
            {
                hash.Add((long)_matrices[(j / Group * entries + i) * Group + j % Group]);
            }
        }
    }

    private protected sealed override void Prepare()
    {
        if (Randomization == Randomization.DigitalShift)
        {
            DrawShifts();
            return;
        }

        Scramblers = new Scrambler[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            RandomStream random = StreamOf(j);
            Scramblers[j] = Randomization switch
            {
                Randomization.DigitPermutation => new ChunkedScrambler<DigitPermutations>(Expansion, new(Expansion, ref random)),
                Randomization.LinearScramble => LinearScramble.Create(Expansion, random),
                _ => Scrambler.Nested(Expansion, random),
            };
        }

        if (Randomization == Randomization.LinearScramble)
        {
            BuildRuns();
        }
    }

    private void BuildRuns()
    {
        var identity = new DigitMap(Expansion.Base);
        Runs = [.. _runColumns.Select((columns, j) => RunTable.Create(Expansion, columns, RunSize, identity, Scramblers?[j]))];
    }

    private void DrawShifts()
    {
        int m = Expansion.Digits;
        Shifts = new double[Shifts.Length];
        for (int j = 0; j < Dimensions; j++)
        {
            Span<double> rows = Shifts.AsSpan(j / Group * (2 * m + 1) * Group + j % Group);
            int[] shift = StreamOf(j).NextShift(Expansion);
            for (int r = m - 1; r >= 0; r--)
            {
                rows[r * Group] = shift[r];
                rows[(m + r) * Group] = rows[(m + r + 1) * Group] + shift[r] * (long)Expansion.Weight(r).Value;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int Expand(long index, Span<double> digits)
    {
        Divisor radix = Expansion.Power(1);
        int length = 0;
        for (ulong rest = (ulong)index; rest != 0; length++)
        {
            ulong quotient = radix.Quotient(rest);
            digits[length] = (long)(rest - quotient * radix.Value);
            rest = quotient;
        }

        return length;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Multiply<T>(long index, int first, Span<double> values, double scale)
        where T : struct, IDoubles<T>
    {
        int m = Expansion.Digits;
        Span<double> digits = stackalloc double[DigitExpansion.MaxDigits];
        nint length = Expand(index, digits);
        nint rows = IsDense ? m : length;
        nint diagonal = IsDense ? 0 : -1;
        (T radix, T negated, T reciprocal) = (T.Of(Expansion.Base), T.Of(-Expansion.Base), T.Of(_reciprocal));
        T weight = T.Of((long)Expansion.Power(m - (int)rows).Value);
        for (int k = 0; k < values.Length && first + k < Dimensions; k += T.Count)
        {
            (int group, int lane) = ((first + k) >> 3, k & 7);
            Unchecked<double> row = _matrices.Unchecked() + (group * m * m * Group + lane);
            Unchecked<double> shift = Shifts.Unchecked() + (group * (2 * m + 1) * Group + lane);
            T numerator = default;
            for (nint r = 0; r < rows; r++, row = row + m * Group)
            {
                T sum = T.Load(shift, r * Group);
                for (nint c = r & diagonal; c < length; c++)
                {
                    sum = T.ExactMultiplyAdd(T.Of(digits.Unchecked()[c]), T.Load(row, c * Group), sum);
                }

                numerator = T.ExactMultiplyAdd(numerator, radix, Lanes.Modulo(sum, negated, reciprocal));
            }

            (T.ExactMultiplyAdd(numerator, weight, T.Load(shift, (m + rows) * Group)) * T.Of(scale)).Store(values, k);
        }
    }
}
