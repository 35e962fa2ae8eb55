using System.Numerics;

namespace SpecializedQmc.Distributions;

/// <summary>
/// Finds the first of some rising probabilities, the ends, that is at least u, in constant time on average (Chen and Asau 1974).
/// [0,1) is cut into equal buckets. Most hold no end, and so have one answer for all their u.
/// </summary>
internal sealed class GuideTable
{
    /// <summary>With this many buckets for each end outside the far tails, about one u in 50 needs a search.</summary>
    private const int BucketsPerEnd = 32;
    private const int FewestBuckets = 1 << 10;
    private const int MostBuckets = 1 << 16;

    private const int Mixed = -1;

    private readonly double[] _ends;
    private readonly int _stride;

    /// <summary>The index at the start of each bucket, and at 1.</summary>
    private readonly int[] _firstIndices;

    /// <summary>Each bucket's answer, or <see cref="Mixed"/> if it has several.</summary>
    private readonly int[] _answers;

    /// <param name="ends">They never decrease, and the last is 1.</param>
    /// <param name="stride">An answer is an index times this, and so the start of a row in the caller's table.</param>
    public GuideTable(double[] ends, int stride)
    {
        long centralEnds = ends.Count(end => end is > 1.0 / FewestBuckets and < 1 - 1.0 / FewestBuckets);
        int buckets = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(BucketsPerEnd * centralEnds, FewestBuckets, MostBuckets));
        _ends = ends;
        _stride = stride;
        _firstIndices = new int[buckets + 1];
        for (int bucket = 0, index = 0; bucket <= buckets; bucket++)
        {
            while (ends[index] < (double)bucket / buckets)
            {
                index++;
            }

            _firstIndices[bucket] = index;
        }

        _answers = [.. _firstIndices.Zip(_firstIndices.Skip(1), (first, next) => first == next ? first * stride : Mixed)];
    }

    public ReadOnlySpan<double> Ends => _ends;

    /// <summary>The answer for each lane, whose u is in [0,1).</summary>
    [MethodImpl(AggressiveInlining)]
    public void FindEach<T>(T uniforms, out LaneAnswers found)
        where T : struct, IArithmetic<T>
    {
        Unsafe.SkipInit(out found);
        ReadOnlySpan<double> lanes = MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in uniforms));
        double buckets = _answers.Length;
        Unchecked<int> answers = _answers;
        for (int lane = 0; lane < T.Count; lane++)
        {
            found[lane] = Find(lanes[lane], buckets, answers);
        }
    }

    /// <summary>The answer for each u, which is in [0,1).</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void FindEach(ReadOnlySpan<double> uniforms, Unchecked<int> found)
    {
        double buckets = _answers.Length;
        Unchecked<int> answers = _answers;
        Unchecked<double> source = uniforms;
        for (nint i = 0; i < uniforms.Length; i++)
        {
            found[i] = Find(source[i], buckets, answers);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private int Find(double u, double buckets, Unchecked<int> answers)
    {
        nint bucket = double.ConvertToIntegerNative<nint>(u * buckets);
        int answer = answers[bucket];

        // As a conditional expression, this would cost the usual case a second jump.
        if (answer == Mixed)
        {
            answer = Bisect(u, bucket) * _stride;
        }

        return answer;
    }

    /// <summary>A bucket in a tail can hold thousands of ends. It is inlined, since a call would make the caller's loop spill.</summary>
    [MethodImpl(AggressiveInlining)]
    private int Bisect(double u, nint bucket)
    {
        int first = _firstIndices[bucket];
        int last = _firstIndices[bucket + 1];
        while (first < last)
        {
            int middle = (first + last) >>> 1;
            (first, last) = _ends[middle] < u ? (middle + 1, last) : (first, middle);
        }

        return first;
    }

    [InlineArray(Lanes.MaxDoubles)]
    public struct LaneAnswers
    {
        private int _first;
    }
}
