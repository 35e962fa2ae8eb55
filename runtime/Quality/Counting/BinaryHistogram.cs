using System.Numerics;

namespace SpecializedQmc.Quality;

/// <summary>
/// M_2(k) for two coordinates and all |k| up to a bound K, when 2^K is not far above n: one histogram for each
/// first level, folded along the second. It is about four times as fast as a sweep.
/// </summary>
internal sealed class BinaryHistogram(int maxLevel)
{
    private readonly uint[] _counts = new uint[1 << maxLevel];
    private readonly long[] _pairs = new long[maxLevel + 1];

    /// <summary>Cells must not outnumber points by much, and the histogram should stay in the cache.</summary>
    public static bool Suits(int count, int maxLevel) => count <= ushort.MaxValue && maxLevel <= int.Log2(count) + 4;

    /// <summary>The top 32 bits of each key with their order reversed, so that the deepest digits are the most significant.</summary>
    public static uint[] Reversed(ulong[] keys) => Array.ConvertAll(keys, key =>
    {
        uint x = System.Buffers.Binary.BinaryPrimitives.ReverseEndianness((uint)(key >> 32));
        x = ((x >> 4) & 0x0F0F0F0F) | ((x & 0x0F0F0F0F) << 4);
        x = ((x >> 2) & 0x33333333) | ((x & 0x33333333) << 2);
        return ((x >> 1) & 0x55555555) | ((x & 0x55555555) << 1);
    });

    /// <summary>Takes the <see cref="Reversed"/> bits of two coordinates.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Run(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second, IPairVisitor visitor)
    {
        Span<int> k = [0, 0];
        for (int k1 = 0; k1 <= maxLevel; k1++)
        {
            Tally(first, second[..first.Length], k1);
            for (int level = maxLevel; level >= k1; level--)
            {
                _pairs[level] = SquareAndFold(1 << level, fitsWord: first.Length <= ushort.MaxValue) - first.Length;
            }

            k[0] = k1;
            for (int level = k1; level <= maxLevel && _pairs[level] > 0; level++)
            {
                k[1] = level - k1;
                visitor.Visit(k, 1 << level, _pairs[level]);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Tally(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second, int k1)
    {
        Array.Clear(_counts);
        Unchecked<uint> counts = _counts;
        (uint low, uint all) = ((1u << k1) - 1, (uint)_counts.Length - 1);
        const int Batch = 256;
        Span<uint> cells = stackalloc uint[Batch];
        int i = 0;
        for (; i + Batch <= first.Length; i += Batch)
        {
            for (int v = 0; v < Batch; v += Vector<uint>.Count)
            {
                Vector<uint> x = first.Unchecked().Read<Vector<uint>>(i + v) & Vector.Create(low);
                Vector<uint> y = second.Unchecked().Read<Vector<uint>>(i + v) << k1;
                cells.Unchecked().Write(v, (x | y) & Vector.Create(all));
            }

            for (nint v = 0; v < Batch; v += 4)
            {
                Unchecked<uint> cell = cells.Unchecked() + v;
                counts[cell[0]]++;
                counts[cell[1]]++;
                counts[cell[2]]++;
                counts[cell[3]]++;
            }
        }

        for (; i < first.Length; i++)
        {
            counts[((first[i] & low) | (second[i] << k1)) & all]++;
        }
    }

    /// <summary>The sum of the squares of the first counts. Their upper half is then added to the lower, which drops one digit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private long SquareAndFold(int size, bool fitsWord)
    {
        Unchecked<uint> counts = _counts;
        int half = size / 2;
        Vector<uint> squares = default;
        int i = 0;
        for (; fitsWord && i + Vector<uint>.Count <= half; i += Vector<uint>.Count)
        {
            Vector<uint> a = counts.Read<Vector<uint>>(i);
            Vector<uint> b = counts.Read<Vector<uint>>(half + i);
            squares += a * a + b * b;
            counts.Write(i, a + b);
        }

        long sum = size == 1 ? (long)counts[0] * counts[0] : Vector.Sum(squares);
        for (; i < half; i++)
        {
            sum += (long)_counts[i] * _counts[i] + (long)_counts[half + i] * _counts[half + i];
            _counts[i] += _counts[half + i];
        }

        return sum;
    }
}
