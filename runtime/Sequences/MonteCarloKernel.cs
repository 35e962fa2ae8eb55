using System.Numerics;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc;

/// <summary>Counter-based pseudo-random numbers: two keyed SplitMix64 rounds, so no two streams are shifts of each other.</summary>
internal sealed class MonteCarloKernel(int dimensions) : SequenceKernel(dimensions, 1L << Radix.BinaryDigits, isRandomized: true)
{
    private const int SpareBits = 64 - Radix.BinaryDigits;

    private Keys[] _keys = [];

    internal override bool TakesPassingKeys => true;

    internal override double Coordinate(long index, int dimension, ulong? passingKey) => KeysOf(dimension, passingKey).Value(index);

    internal override void Point(long index, Span<double> point, ulong? passingKey)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = KeysOf(j, passingKey).Value(index);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        int count = columns.Length;
        for (int j = columns.First; j < columns.End; j++)
        {
            Keys keys = KeysOf(j, passingKey);
            Unchecked<double> column = columns[j];
            int i = 0;

            // Two lanes of emulated 64-bit products are slower than scalar code.
            if (Vector<ulong>.Count > 2)
            {
                Vector<ulong> counters = Vector.CreateSequence((ulong)start * RandomStream.Golden + keys.Inner, RandomStream.Golden);
                for (; i + Vector<ulong>.Count <= count; i += Vector<ulong>.Count)
                {
                    Vector<ulong> mantissas = RandomStream.Mix(RandomStream.Mix(counters) ^ Vector.Create(keys.Outer)) >> SpareBits;
                    column.Write(i, (Vector.AsVectorDouble(mantissas) | Vector<double>.One) - Vector<double>.One);
                    counters += Vector.Create(RandomStream.Golden * (ulong)Vector<ulong>.Count);
                }
            }

            for (; i < count; i++)
            {
                column[i] = keys.Value(start + i);
            }
        }
    }

    private protected override void Prepare()
    {
        _keys = new Keys[Dimensions];
        for (int j = 0; j < Dimensions; j++)
        {
            _keys[j] = KeysOf(j, Key);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Keys KeysOf(int dimension, ulong? passingKey)
    {
        if (passingKey is null)
        {
            return _keys[dimension];
        }

        RandomStream random = StreamOf(dimension, passingKey);
        return new(random.Next(), random.Next());
    }

    private readonly record struct Keys(ulong Inner, ulong Outer)
    {
        [MethodImpl(AggressiveInlining)]
        public double Value(long index)
        {
            ulong bits = RandomStream.Mix(RandomStream.Mix((ulong)index * RandomStream.Golden + Inner) ^ Outer);
            return (long)(bits >> SpareBits) * (1 / Lanes.TwoTo52);
        }
    }
}
