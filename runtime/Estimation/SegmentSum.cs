using SpecializedQmc.Numerics;

namespace SpecializedQmc.Estimation;

/// <summary>
/// The compensated sum of the values in one aligned segment of indices. Index i always goes to lane i mod 8,
/// so the result does not depend on the vector width or on how the segment was cut into blocks.
/// </summary>
internal struct SegmentSum
{
    /// <summary>Estimates and stored piece results depend on this length.</summary>
    public const int Length = 4096;

    private const int Width = Lanes.MaxDoubles;

    private LaneValues _sums;
    private LaneValues _errors;

    /// <summary>False once any value was NaN or infinite, or a lane overflowed.</summary>
    public readonly bool IsFinite
    {
        get
        {
            double probe = 0;
            foreach (double sum in _sums)
            {
                probe += sum - sum;
            }

            return probe == 0;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Add(ReadOnlySpan<double> values, long firstIndex)
    {
        int head = Math.Min(values.Length, (int)(-firstIndex & (Width - 1)));
        int end = head + ((values.Length - head) & -Width);
        AddEach(values[..head], firstIndex);
        if (Lanes.Use512)
        {
            AddVectors<Doubles512>(values[head..end]);
        }
        else
        {
            AddVectors<Doubles>(values[head..end]);
        }

        AddEach(values[end..], 0);
    }

    public readonly void AddTo(ExactSum total)
    {
        double sum = 0;
        double errors = 0;
        for (int lane = 0; lane < Width; lane++)
        {
            (sum, double error) = DoubleDouble.Sum(sum, _sums[lane]);
            errors += error + _errors[lane];
        }

        total.Add(sum);
        total.Add(errors);
    }

    [MethodImpl(AggressiveInlining)]
    private void AddEach(ReadOnlySpan<double> values, long index)
    {
        foreach (double value in values)
        {
            int lane = (int)(index++ & (Width - 1));
            (_sums[lane], double error) = DoubleDouble.Sum(_sums[lane], value);
            _errors[lane] += error;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddVectors<T>(ReadOnlySpan<double> values)
        where T : struct, IDoubles<T>
    {
        for (int lane = 0; lane < Width; lane += T.Count)
        {
            T sum = T.Load(_sums[..], lane);
            T errors = T.Load(_errors[..], lane);
            for (nint i = lane; i < values.Length; i += Width)
            {
                T value = T.Load(values, i);
                T next = sum + value;
                T fromValue = next - sum;
                errors += (sum - (next - fromValue)) + (value - fromValue);
                sum = next;
            }

            sum.Store(_sums[..], lane);
            errors.Store(_errors[..], lane);
        }
    }

    [InlineArray(Width)]
    private struct LaneValues
    {
        private double _first;
    }
}
