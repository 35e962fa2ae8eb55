using System.Numerics;

namespace SpecializedQmc.Estimation;

/// <summary>One thread's buffers and running sums, while it evaluates an integrand over ranges of indices.</summary>
internal sealed class RangeWalker
{
    private readonly QmcSequence _sequence;
    private readonly Integrand _integrand;
    private readonly CancellationToken _cancellation;
    private readonly int _blockLength;
    private readonly Memory<double> _points;
    private readonly Memory<double> _values;
    private readonly ExactSum[] _finished;
    private QmcSequence? _current;
    private int _replicate = -1;
    private long _next;

    public RangeWalker(QmcSequence sequence, Integrand integrand, CancellationToken cancellation)
    {
        _sequence = sequence;
        _integrand = integrand;
        _cancellation = cancellation;

        // 32 KB if that is at least 256 points, since shorter fills are slower; fewer only past 8 MB.
        int width = sequence.Dimensions + integrand.Outputs;
        _blockLength = 1 << BitOperations.Log2((uint)Math.Min(Math.Clamp(4096 / width, 256, 1024), (1 << 20) / width));
        _points = Lanes.AllocateAligned(_blockLength * sequence.Dimensions);
        _values = Lanes.AllocateAligned(_blockLength * integrand.Outputs);
        _finished = [.. Enumerable.Range(0, integrand.Outputs).Select(_ => new ExactSum())];
        Open = new SegmentSum[integrand.Outputs];
    }

    /// <summary>For each output, the sum so far of the segment under way.</summary>
    public SegmentSum[] Open { get; }

    /// <summary>Starts a range. Inside a segment, <paramref name="open"/> must hold the sums of its earlier indices.</summary>
    public void Begin(int replicate, long start, ReadOnlySpan<SegmentSum> open)
    {
        _current = replicate == _replicate ? _current : _sequence.Replicate(replicate);
        (_replicate, _next) = (replicate, start);
        Array.ForEach(_finished, sum => sum.Clear());
        Array.Clear(Open);
        open.CopyTo(Open);
    }

    [MethodImpl(AggressiveOptimization)]
    public void AdvanceTo(long end)
    {
        while (_next < end)
        {
            _cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(end - _next, _blockLength - (_next & (_blockLength - 1)));
            Span<double> values = _values.Span[..(count * Open.Length)];
            _integrand.Evaluate(_current!, _next, count, _points.Span[..(count * _sequence.Dimensions)], values);
            for (int output = 0; output < Open.Length; output++)
            {
                Open[output].Add(values.Slice(output * count, count), _next);
                if (!Open[output].IsFinite)
                {
                    ThrowIfNotFinite(values, count);
                }
            }

            _next += count;
            for (int output = 0; _next % SegmentSum.Length == 0 && output < Open.Length; output++)
            {
                Open[output].AddTo(_finished[output]);
                Open[output] = default;
            }
        }
    }

    /// <summary>Adds an output's sum over the range's finished segments, and over the open one if asked.</summary>
    public void AddTo(ExactSum total, int output, bool withOpen)
    {
        total.Add(_finished[output].Parts);
        if (withOpen)
        {
            Open[output].AddTo(total);
        }
    }

    private void ThrowIfNotFinite(Span<double> values, int count)
    {
        for (int i = 0; i < values.Length; i++)
        {
            (int point, int output) = Math.DivRem(i, Open.Length);
            double value = values[output * count + point];
            if (!double.IsFinite(value))
            {
                throw new NotFiniteNumberException(
                    FormattableString.Invariant($"The integrand gave {value} for output {output} at replicate {_replicate}, index {_next + point}. Make it write a finite value everywhere; Replicate({_replicate}).GetPoint({_next + point}, ...) gives the point."),
                    value);
            }
        }
    }
}
