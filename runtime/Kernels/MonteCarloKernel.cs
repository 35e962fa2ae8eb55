using System.Numerics;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>Counter-based pseudo-random numbers: two keyed SplitMix64 rounds, so no two streams are shifts of each other.</summary>
internal sealed class MonteCarloKernel(int dimensions) : SequenceKernel(dimensions, 1L << Radix.BinaryDigits, isRandomized: true)
{
    private (ulong Inner, ulong Outer)[] _keys = [];

    internal override long Denominator(int dimension) => Capacity;

    internal override double Coordinate(long index, int dimension)
    {
        (ulong inner, ulong outer) = _keys[dimension];
        return (long)(RandomStream.Mix(RandomStream.Mix((ulong)index * RandomStream.Golden + inner) ^ outer) >> 12) * (1 / Lanes.TwoTo52);
    }

    internal override void Point(long index, Span<double> point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Coordinate(index, j);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    internal override void Columns(long start, int count, int first, int columns, Unchecked<double> destination, nint stride)
    {
        for (int k = 0; k < columns; k++)
        {
            (ulong inner, ulong outer) = _keys[first + k];
            Unchecked<double> column = destination + k * stride;
            Vector<ulong> counter = Vector.CreateSequence((ulong)start * RandomStream.Golden + inner, RandomStream.Golden);
            int i = 0;

            // Two lanes of emulated 64-bit products are slower than scalar code.
            for (; Vector<ulong>.Count > 2 && i + Vector<ulong>.Count <= count; i += Vector<ulong>.Count)
            {
                Vector<ulong> mantissa = Mix(Mix(counter) ^ Vector.Create(outer)) >> 12;
                column.Write(i, (Vector.AsVectorDouble(mantissa) | Vector<double>.One) - Vector<double>.One);
                counter += Vector.Create(RandomStream.Golden * (ulong)Vector<ulong>.Count);
            }

            for (; i < count; i++)
            {
                column[i] = Coordinate(start + i, first + k);
            }
        }
    }

    private protected override void Describe(RunningHash hash) => hash.Add((int)SequenceFamily.MonteCarlo);

    private protected override void Prepare()
    {
        _keys = new (ulong, ulong)[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            RandomStream random = StreamOf(j);
            _keys[j] = (random.Next(), random.Next());
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector<ulong> Mix(Vector<ulong> x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
