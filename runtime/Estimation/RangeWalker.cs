using System.Numerics;

namespace SpecializedQmc.Estimation;

/// <summary>One thread's buffers and running sums, while it evaluates an integrand over ranges of indices.</summary>
internal sealed class RangeWalker
{
    /// <summary>A block's points and values should fit in 32 KB, but fills of under 256 points are slow.</summary>
    private const int CachedDoubles = 4096;
    private const int ShortestFastBlock = 256;
    private const int LongestBlock = 1024;
    private const int MostDoubles = 1 << 20;

    private readonly QmcSequence _sequence;
    private readonly Integrand _integrand;
    private readonly IBlockEvaluator _evaluator;
    private readonly int _blockLength;
    private readonly Memory<double> _points;
    private readonly Memory<double> _values;
    private readonly ExactSum[] _finished;
    private QmcSequence? _current;
    private int _replicate = -1;

    public RangeWalker(QmcSequence sequence, Integrand integrand)
    {
        _sequence = sequence;
        _integrand = integrand;
        _evaluator = integrand.CreateEvaluator(sequence.Dimensions);
        _blockLength = BlockLength(sequence.Dimensions, integrand.Outputs);
        _points = Lanes.AllocateAligned(_blockLength * sequence.Dimensions);
        _values = Lanes.AllocateAligned(_blockLength * integrand.Outputs);
        _finished = [.. Enumerable.Range(0, integrand.Outputs).Select(_ => new ExactSum())];
        Open = new SegmentSum[integrand.Outputs];
    }

    /// <summary>The next index to evaluate.</summary>
    public long Next { get; private set; }

    /// <summary>For each output, the sum so far of the segment under way.</summary>
    public SegmentSum[] Open { get; }

    /// <summary>Gets the replicate, the first index and the values of each block.</summary>
    public Action<int, long, ReadOnlySpan<double>>? OnBlock { get; init; }

    /// <summary>The most points that are evaluated in one call.</summary>
    public static int BlockLength(int dimensions, int outputs)
    {
        int doublesPerPoint = dimensions + outputs;
        int fastest = Math.Clamp(CachedDoubles / doublesPerPoint, ShortestFastBlock, LongestBlock);
        return 1 << BitOperations.Log2((uint)Math.Min(fastest, MostDoubles / doublesPerPoint));
    }

    /// <summary>Starts a range. Inside a segment, <paramref name="open"/> must hold the sums of its earlier indices.</summary>
    public void Begin(int replicate, long start, ReadOnlySpan<SegmentSum> open)
    {
        if (replicate != _replicate)
        {
            _current = _sequence.Replicate(replicate);
            _replicate = replicate;
        }

        Next = start;
        Array.ForEach(_finished, sum => sum.Clear());
        Array.Clear(Open);
        open.CopyTo(Open);
    }

    /// <param name="end">The index to stop before.</param>
    /// <param name="beforeBlock">Gets the first index of each block, and throws to stop the walk.</param>
    [MethodImpl(AggressiveOptimization)]
    public void AdvanceTo(long end, Action<long> beforeBlock)
    {
        while (Next < end)
        {
            beforeBlock(Next);
            long leftInBlock = _blockLength - (Next & (_blockLength - 1));
            int count = (int)Math.Min(end - Next, leftInBlock);
            Span<double> values = _values.Span[..(count * Open.Length)];
            _evaluator.Evaluate(_current!, Next, count, _points.Span[..(count * _sequence.Dimensions)], values);
            for (int output = 0; output < Open.Length; output++)
            {
                Open[output].Add(values.Slice(output * count, count), Next);
                if (!Open[output].IsFinite)
                {
                    ThrowNotFinite(values, count);
                }
            }

            OnBlock?.Invoke(_replicate, Next, values);
            Next += count;
            if (Next % SegmentSum.Length == 0)
            {
                CloseSegment();
            }
        }
    }

    /// <summary>The sums over the range's finished segments, and over the open one if asked.</summary>
    public PackedSums Sums(bool withOpen) => PackedSums.Of(Open.Length, (output, sum) =>
    {
        sum.Add(_finished[output].Parts);
        if (withOpen)
        {
            Open[output].AddTo(sum);
        }
    });

    private void CloseSegment()
    {
        for (int output = 0; output < Open.Length; output++)
        {
            Open[output].AddTo(_finished[output]);
            Open[output] = default;
        }
    }

    /// <summary>Names the first value that is not finite. If there is none, the sum has overflowed.</summary>
    private void ThrowNotFinite(Span<double> values, int count)
    {
        for (int i = 0; i < values.Length; i++)
        {
            (int point, int output) = Math.DivRem(i, Open.Length);
            double value = values[output * count + point];
            if (!double.IsFinite(value))
            {
                long index = Next + point;
                string failure = FormattableString.Invariant(_integrand.DescribeFailure(value, output));
                string cause = FormattableString.Invariant($"{failure} at replicate {_replicate}, index {index}.");
                string cure = FormattableString.Invariant(
                    $"Make it write a finite value everywhere; Replicate({_replicate}).GetPoint({index}, ...) gives the point.");
                throw new NotFiniteNumberException($"{cause} {cure}", value);
            }
        }

        throw ExactSum.TooLarge();
    }
}
