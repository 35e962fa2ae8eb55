namespace SpecializedQmc.Transforms;

/// <summary>y = offset + A·z. Terms are added in the order of the columns and never fused, so all layouts and widths agree.</summary>
internal sealed class AffineMap
{
    private readonly int _size;
    private readonly int _stride;

    /// <summary>The columns of A, then the offset, each padded to whole vectors.</summary>
    private readonly double[] _columns;

    /// <summary>The columns up to each row's last non-zero entry. For a Cholesky factor that halves the work.</summary>
    private readonly int[] _rowLengths;

    public AffineMap(double[][] columns, ReadOnlySpan<double> offset)
    {
        _size = columns.Length;
        _stride = Lanes.Pad(_size);
        _columns = new double[(_size + 1) * _stride];
        offset.CopyTo(_columns.AsSpan(_size * _stride));
        for (int c = 0; c < _size; c++)
        {
            columns[c].CopyTo(_columns, c * _stride);
        }

        _rowLengths = [.. Enumerable.Range(0, _size).Select(r => Array.FindLastIndex(columns, column => column[r] != 0) + 1)];
    }

    /// <summary>Maps <paramref name="count"/> points that lie by dimension.</summary>
    public void Apply(ReadOnlySpan<double> source, Span<double> destination, int count)
    {
        if (Lanes.Use512)
        {
            Apply<Doubles512>(source, destination, count);
        }
        else
        {
            Apply<Doubles>(source, destination, count);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Apply<T>(Unchecked<double> source, Unchecked<double> destination, nint count)
        where T : struct, IDoubles<T>
    {
        Unchecked<double> matrix = _columns;
        nint i = 0;
        for (; i + 2 * T.Count <= count; i += 2 * T.Count)
        {
            for (int r = 0; r < _size; r++)
            {
                T lower = T.Of(_columns[_size * _stride + r]);
                T upper = lower;
                for (nint left = _rowLengths[r], entry = r, at = i; left > 0; left--, entry += _stride, at += count)
                {
                    T factor = T.Of(matrix[entry]);
                    lower += factor * T.Load(source, at);
                    upper += factor * T.Load(source, at + T.Count);
                }

                Lanes.StorePair(lower, upper, destination, r * count + i, 2 * T.Count);
            }
        }

        // The remaining points have their rows in the lanes instead.
        Span<double> rows = stackalloc double[Lanes.MaxDoubles];
        for (; i < count; i++)
        {
            for (int r = 0; r < _size; r += T.Count)
            {
                T sum = T.Load(matrix, _size * _stride + r);
                for (int c = 0; c < _size; c++)
                {
                    sum += T.Load(matrix, c * _stride + r) * T.Of(source[c * count + i]);
                }

                sum.Store(rows, 0);
                for (int k = 0; k < Math.Min(T.Count, _size - r); k++)
                {
                    destination[(r + k) * count + i] = rows[k];
                }
            }
        }
    }
}
