using System.Diagnostics;
using System.Numerics;
using System.Runtime.Intrinsics;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;
using SpecializedQmc.Runs;

namespace SpecializedQmc.Nets;

/// <summary>
/// Plain or shifted points of any generating matrices in an odd base, with one coordinate in each vector lane. A fill finds the heads of a
/// run for many coordinates at once, then extends each through its table.
/// </summary>
internal sealed class ProductKernel<TRadix, TProduct> : SequenceKernel
    where TRadix : struct, IRadix
    where TProduct : struct, IPascalProduct
{
    private const int Width = FaureLanes.Width;
    private const int HeadsAtOnce = 64;

    private readonly TRadix _radix;
    private readonly TProduct _product;
    private readonly DigitExpansion _expansion;
    private readonly ProductTables _tables;
    private double[] _shifts;

    public ProductKernel(TRadix radix, TProduct product, int[][][] matrices, bool isShifted)
        : base(matrices.Length, Radix.Denominator(radix.Base), isShifted)
    {
        _radix = radix;
        _product = product;
        _expansion = new(radix.Base);
        _tables = new(_expansion, matrices);
        _shifts = new double[Lanes.Pad(Dimensions) * ShiftRows];
    }

    internal override int BalancedBase => _radix.Base;

    internal override bool TakesPassingKeys => true;

    private int ShiftRows => FaureLanes.ShiftRows(_radix.Digits);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey) => passingKey is null
        ? _product.Numerator(index, dimension, LanesOf(dimension, _shifts, 0)) * _expansion.Scale
        : CoordinateInPassing(index, dimension, passingKey);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        if (passingKey is null)
        {
            Multiply(index, 0, point, _expansion.Scale, _shifts, 0);
        }
        else
        {
            PointInPassing(index, point, passingKey);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        Debug.Assert(columns.First % Width == 0, "A vector of coordinates starts at a multiple of its width.");
        if (passingKey is not null)
        {
            FillInPassing(start, columns, passingKey);
            return;
        }

        for (int first = columns.First; first < columns.End; first += HeadsAtOnce)
        {
            FillRuns(start, columns, first, Math.Min(HeadsAtOnce, columns.End - first), _shifts, 0);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override bool TryFillPoints(long start, Span<double> points)
    {
        if (_tables.Points is not { } writer)
        {
            return false;
        }

        Span<double> heads = Lanes.Align(stackalloc double[ProductPoints.MostCoordinates + Lanes.MaxDoubles])[..Dimensions];
        while (!points.IsEmpty)
        {
            Run run = writer.RunFrom(start, (int)((uint)points.Length / (uint)Dimensions));
            Multiply(run.Head, 0, heads, 1, _shifts, 0);
            writer.Fill(heads, run.Offset, points[..(run.Length * Dimensions)]);
            points = points[(run.Length * Dimensions)..];
            start += run.Length;
        }

        return true;
    }

    private protected override void Prepare()
    {
        _shifts = new double[_shifts.Length];
        for (int j = 0; j < Dimensions; j++)
        {
            ProductTables.DrawShift(_expansion, StreamOf(j), _shifts.Unchecked() + (j / Width * ShiftRows * Width + j % Width));
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void FillRuns(long start, in Columns columns, int first, int width, Unchecked<double> shifts, int shiftsFrom)
    {
        Span<double> heads = stackalloc double[HeadsAtOnce];
        Unsafe.SkipInit(out DigitBuffer<uint> digits);
        for (int done = 0; done < columns.Length;)
        {
            Run run = _tables.Shape.From(start + done, columns.Length - done);
            Multiply(run.Head, first, heads[..width], 1, shifts, shiftsFrom);
            for (int k = 0; k < width; k++)
            {
                RunTable table = _tables.Runs[first + k];
                long rest = (long)_expansion.Split((ulong)double.ConvertToIntegerNative<long>(heads[k]), table.MovingDigits, digits);
                table.Fill((Span<uint>)digits, rest, run.Offset, columns.Part(first + k, done, run.Length));
            }

            done += run.Length;
        }
    }

    /// <summary>Writes the numerators of the coordinates from <paramref name="first"/>, times a scale.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Multiply(long index, int first, Span<double> values, double scale, Unchecked<double> shifts, int shiftsFrom)
    {
        // The stores of the narrower vector can be read back sooner.
        if (Lanes.Use512 && values.Length > Doubles.Count)
        {
            Multiply<Doubles512, Vector512<double>, CoordinateLanes512>(index, first, values, scale, shifts, shiftsFrom);
        }
        else
        {
            Multiply<Doubles, Vector<double>, CoordinateLanes>(index, first, values, scale, shifts, shiftsFrom);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Multiply<T, TVector, TMath>(
        long index, int first, Span<double> values, double scale, Unchecked<double> shifts, int shiftsFrom)
        where T : struct, IDoubles<T>
        where TVector : struct
        where TMath : struct, IDigitLanes<TVector>
    {
        Unsafe.SkipInit(out DigitBuffer<int> buffer);
        ReadOnlySpan<int> digits = buffer[.._radix.Expand(index, buffer)];
        for (int k = 0; k < values.Length; k += T.Count)
        {
            TVector numerators = _product.Numerators<TVector, TMath>(digits, LanesOf(first + k, shifts, shiftsFrom));
            T scaled = Unsafe.BitCast<TVector, T>(numerators) * T.Of(scale);
            if (k + T.Count <= values.Length)
            {
                scaled.Store(values, k);
            }
            else
            {
                scaled.StoreFirst(values, k, values.Length - k);
            }
        }
    }

    /// <param name="dimension">The coordinate in the first lane.</param>
    /// <param name="shifts">The shifts of the coordinates from <paramref name="shiftsFrom"/> on.</param>
    /// <param name="shiftsFrom">A multiple of the width.</param>
    [MethodImpl(AggressiveInlining)]
    private FaureLanes LanesOf(int dimension, Unchecked<double> shifts, int shiftsFrom)
    {
        int lane = dimension & (Width - 1);
        int first = dimension - lane;
        return new(_tables.Entries + (first * _radix.Digits * _radix.Digits + lane), shifts + ((first - shiftsFrom) * ShiftRows + lane));
    }

    // A passing replicate draws the shifts of one vector of coordinates at a time, on the stack.
    private double CoordinateInPassing(long index, int dimension, ulong? key)
    {
        Span<double> shifts = stackalloc double[Width * ShiftRows];
        ProductTables.DrawShift(_expansion, StreamOf(dimension, key), shifts.Unchecked() + dimension % Width);
        return _product.Numerator(index, dimension, LanesOf(dimension, shifts, dimension - dimension % Width)) * _expansion.Scale;
    }

    private void PointInPassing(long index, Span<double> point, ulong? key)
    {
        Span<double> shifts = stackalloc double[Width * ShiftRows];
        for (int first = 0; first < point.Length; first += Width)
        {
            int width = DrawShifts(first, point.Length, key, shifts);
            Multiply(index, first, point.Slice(first, width), _expansion.Scale, shifts, first);
        }
    }

    private void FillInPassing(long start, in Columns columns, ulong? key)
    {
        Span<double> shifts = stackalloc double[Width * ShiftRows];
        for (int first = columns.First; first < columns.End; first += Width)
        {
            FillRuns(start, columns, first, DrawShifts(first, columns.End, key, shifts), shifts, first);
        }
    }

    private int DrawShifts(int first, int end, ulong? key, Span<double> shifts)
    {
        int width = Math.Min(Width, end - first);
        shifts.Clear();
        for (int k = 0; k < width; k++)
        {
            ProductTables.DrawShift(_expansion, StreamOf(first + k, key), shifts.Unchecked() + k);
        }

        return width;
    }
}
