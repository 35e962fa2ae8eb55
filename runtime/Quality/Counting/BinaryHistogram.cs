using System.Buffers.Binary;
using System.Numerics;
using SpecializedQmc.Execution;

namespace SpecializedQmc.Quality;

/// <summary>
/// M_2(k) for two coordinates and all |k| up to a bound K, when 2^K is not far above n. Cells that hold c points each
/// have Σ c² − n ordered pairs. For each k₁, the points are counted in the cells of (k₁, K − k₁), numbered with the
/// second coordinate's deepest digit on top. Adding the upper half of the counts to the lower then drops that digit.
/// </summary>
internal sealed class BinaryHistogram(int maxLevel)
{
    /// <summary>Up to here the counts take 2 MB and mostly stay in the cache, so that empty cells cost little.</summary>
    private const int DeepestInCache = 19;

    /// <summary>Past here the counts take over 16 MB for each thread, and a sweep is as fast.</summary>
    private const int Deepest = 22;

    /// <summary>From this many points on, a projection takes about a millisecond or more.</summary>
    private const int LongCount = 1 << 16;

    /// <summary>The cell numbers that are computed in vectors before they are counted.</summary>
    private const int BufferLength = 256;

    private readonly uint[] _counts = new uint[1 << maxLevel];

    /// <summary>For the present k₁, the pairs at each |k|.</summary>
    private readonly long[] _pairs = new long[maxLevel + 1];

    /// <summary>Whether a histogram beats a sweep: cells must not outnumber points by much.</summary>
    public static bool Suits(int count, int maxLevel)
    {
        // A table that stays in the cache pays with up to 16 cells for each point, and a larger one with up to 4.
        int spareLevels = maxLevel <= DeepestInCache ? 4 : 2;
        return maxLevel <= Math.Min(int.Log2(count) + spareLevels, Deepest);
    }

    /// <summary>The top 32 bits of each key with their order reversed, so that the deepest digits are the most significant.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static uint[] Reversed(ulong[] keys)
    {
        uint[] reversed = new uint[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            // Reverse the bytes; then swap the halves of each byte, of each half, and of each quarter.
            uint bits = BinaryPrimitives.ReverseEndianness((uint)(keys[i] >> 32));
            bits = ((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4);
            bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
            reversed[i] = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        }

        return reversed;
    }

    /// <summary>Gives the visitor M_2(k), from the <see cref="Reversed"/> bits of two coordinates.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Visit(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second, IPairVisitor visitor, WorkBudget? budget = null)
    {
        int points = first.Length;
        _pairs[0] = (long)points * (points - 1);
        Span<int> k = [0, 0];

        // Spending also looks for cancellation, which a long count must do at every level and a short one cannot afford.
        bool isLong = points >= LongCount;
        if (!isLong)
        {
            budget?.Spend((long)points * (maxLevel + 1));
        }

        for (int k1 = 0; k1 <= maxLevel; k1++)
        {
            if (isLong)
            {
                // Half a step for each point, so that any budget that is enough for a sweep is enough here.
                budget?.Spend(points / 2);
            }

            CountPoints(first, second[..points], k1);
            for (int level = maxLevel; level >= Math.Max(k1, 1); level--)
            {
                _pairs[level] = SquareAndFold(half: 1 << (level - 1), points) - points;
            }

            k[0] = k1;
            for (int level = k1; level <= maxLevel && _pairs[level] > 0; level++)
            {
                k[1] = level - k1;
                visitor.Visit(k, 1 << level, _pairs[level]);
            }
        }
    }

    /// <summary>A cell's number is k₁ digits of the first coordinate, below as many of the second as fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void CountPoints(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second, int k1)
    {
        Array.Clear(_counts);
        Unchecked<uint> counts = _counts;
        uint firstMask = (1u << k1) - 1;
        uint cellMask = (uint)_counts.Length - 1;
        Span<uint> buffer = stackalloc uint[BufferLength];
        Unchecked<uint> cells = buffer;
        int point = 0;
        for (; point + BufferLength <= first.Length; point += BufferLength)
        {
            for (int i = 0; i < BufferLength; i += Vector<uint>.Count)
            {
                Vector<uint> low = first.Unchecked().Read<Vector<uint>>(point + i) & Vector.Create(firstMask);
                Vector<uint> high = second.Unchecked().Read<Vector<uint>>(point + i) << k1;
                cells.Write(i, (low | high) & Vector.Create(cellMask));
            }

            for (nint i = 0; i < BufferLength; i += 4)
            {
                Unchecked<uint> four = cells + i;
                counts[four[0]]++;
                counts[four[1]]++;
                counts[four[2]]++;
                counts[four[3]]++;
            }
        }

        for (; point < first.Length; point++)
        {
            uint cell = ((first[point] & firstMask) | (second[point] << k1)) & cellMask;
            counts[cell]++;
        }
    }

    /// <summary>Returns Σ c² over twice <paramref name="half"/> counts, and adds their upper half to the lower.</summary>
    [MethodImpl(AggressiveOptimization)]
    private long SquareAndFold(int half, int points)
    {
        Unchecked<uint> lower = _counts;
        Unchecked<uint> upper = lower + half;
        if (half < Vector<uint>.Count)
        {
            for (int i = 0; i < half; i++)
            {
                lower[i] += upper[i];
            }

            return SquaresBeforeFold(half);
        }

        Vector<uint> squares = default;
        Vector<uint> ceiling = default;
        for (nint i = 0; i < half; i += Vector<uint>.Count)
        {
            Vector<uint> a = lower.Read<Vector<uint>>(i);
            Vector<uint> b = upper.Read<Vector<uint>>(i);
            squares += a * a + b * b;
            ceiling |= a | b;
            lower.Write(i, a + b);
        }

        // Σ c² ≤ n · max c, so the sum in 32 bits is right unless a cell is very full.
        bool fits = Vector.LessThanOrEqualAll(ceiling, Vector.Create(uint.MaxValue / (uint)points));
        return fits ? Vector.Sum(squares) : SquaresBeforeFold(half);
    }

    /// <summary>Σ c² in 64 bits. A fold leaves the upper half as it was, so the lower half can be recovered.</summary>
    [MethodImpl(AggressiveInlining)]
    private long SquaresBeforeFold(int half)
    {
        Unchecked<uint> counts = _counts;
        long sum = 0;
        for (nint i = 0; i < half; i++)
        {
            long upper = counts[half + i];
            long lower = counts[i] - upper;
            sum += lower * lower + upper * upper;
        }

        return sum;
    }
}
