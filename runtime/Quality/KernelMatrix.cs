namespace SpecializedQmc.Quality;

/// <summary>
/// The symmetric matrix K(x_i, x_l) of a point set, summed a row at a time. The points are stored in strips, one point
/// to a lane. A strip holds, for each coordinate, the values of its points and then their parts.
/// </summary>
internal sealed class KernelMatrix<TKernel>
    where TKernel : struct, IDiscrepancyKernel
{
    /// <summary>The points in a strip: two vectors of the widest kind.</summary>
    private const int Width = 2 * Lanes.MaxDoubles;

    /// <summary>From a value to its part.</summary>
    private const int PartOffset = Width;
    private const int CoordinateLength = 2 * Width;

    private readonly Memory<double> _strips;
    private readonly int _stripLength;

    public KernelMatrix(PointSet points)
    {
        int stripCount = (points.Count + Width - 1) / Width;
        _stripLength = points.Dimensions * CoordinateLength;
        _strips = Lanes.AllocateAligned(stripCount * _stripLength);
        RowMeans = new double[points.Count];
        RowMeans.AsSpan().Fill(1);
        Span<double> strips = _strips.Span;
        for (int j = 0; j < points.Dimensions; j++)
        {
            ReadOnlySpan<double> column = points.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                int place = PlaceOf(i) + j * CoordinateLength;
                strips[place] = column[i];
                strips[place + PartOffset] = TKernel.Part(column[i]);
                RowMeans[i] *= TKernel.MeanOver(column[i]);
            }
        }
    }

    /// <summary>∫ K(x_i, y) dy for each point.</summary>
    public double[] RowMeans { get; }

    /// <summary>K(x_i, x_i) + 2 Σ K(x_i, x_l) over l &lt; i.</summary>
    public double SumOfRow(int i) => Lanes.Use512 ? SumOfRow<Doubles512>(_strips.Span, i) : SumOfRow<Doubles>(_strips.Span, i);

    /// <summary>K in one coordinate, between one point and a vector of others.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Factor<T>(T value, T part, Unchecked<double> others, nint place)
        where T : struct, IDoubles<T>
    {
        T parts = part + T.Load(others, place + PartOffset);
        T distance = T.Abs(value - T.Load(others, place));
        return TKernel.Combine(parts, distance);
    }

    [MethodImpl(AggressiveInlining)]
    private int PlaceOf(int point) => point / Width * _stripLength + point % Width;

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private double SumOfRow<T>(Unchecked<double> strips, int i)
        where T : struct, IDoubles<T>
    {
        nint stripLength = _stripLength;
        int ownStrip = i / Width;
        int ownLane = i % Width;
        Unchecked<double> own = strips + PlaceOf(i);
        Span<double> earlierSums = stackalloc double[Width];
        Span<double> ownTerms = stackalloc double[Width];
        for (int lane = 0; lane < Width; lane += 2 * T.Count)
        {
            T lowerSum = default;
            T upperSum = default;
            T lower = default;
            T upper = default;
            for (nint strip = 0; strip <= ownStrip; strip++)
            {
                // A strip's terms are added as the next begins, so those of the point's own strip are left apart.
                lowerSum += lower;
                upperSum += upper;
                lower = T.Of(1);
                upper = T.Of(1);
                Unchecked<double> others = strips + (strip * stripLength + lane);
                for (nint place = 0; place < stripLength; place += CoordinateLength)
                {
                    T value = T.Of(own[place]);
                    T part = T.Of(own[place + PartOffset]);
                    lower *= Factor(value, part, others, place);
                    upper *= Factor(value, part, others, place + T.Count);
                }
            }

            Lanes.StorePair(lowerSum, upperSum, earlierSums, lane, Width);
            Lanes.StorePair(lower, upper, ownTerms, lane, Width);
        }

        double sum = 0;
        for (int lane = 0; lane < Width; lane++)
        {
            sum += earlierSums[lane] + (lane < ownLane ? ownTerms[lane] : 0);
        }

        return 2 * sum + ownTerms[ownLane];
    }
}
