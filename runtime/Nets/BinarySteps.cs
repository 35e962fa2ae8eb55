using System.Numerics;

namespace SpecializedQmc.Nets;

/// <summary>
/// The generating matrices of a sequence in base 2, as steps from each point to the next. Row k holds, for every
/// coordinate, the bits that change on going to an index with k trailing zeros: the XOR of columns 0 to k.
/// Points are kept as the doubles 1 + x, whose mantissas are their numerators, so a step is one XOR.
/// </summary>
internal sealed class BinarySteps
{
    public const ulong BitsOfOne = 0x3FF0000000000000;

    /// <summary>A loop also takes the step after its last point, which at the end of the sequence has no column.</summary>
    private const int RowCount = Radix.BinaryDigits + 1;

    public BinarySteps(int dimensions)
    {
        Stride = Lanes.Pad(dimensions);
        Rows = new double[RowCount * Stride];
    }

    /// <summary>The length of a row, padded to whole vectors.</summary>
    public int Stride { get; }

    public double[] Rows { get; }

    public static double OnePlus(ulong numerator) => BitConverter.UInt64BitsToDouble(BitsOfOne | numerator);

    public static ulong NumeratorOf(double onePlus) => BitConverter.DoubleToUInt64Bits(onePlus) ^ BitsOfOne;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void SetColumns(int dimension, ReadOnlySpan<ulong> columns)
    {
        ulong step = 0;
        for (int c = 0; c < columns.Length; c++)
        {
            step ^= columns[c];
            Rows[c * Stride + dimension] = BitConverter.UInt64BitsToDouble(step);
        }
    }

    /// <summary>The steps of the sequence whose point i is <paramref name="points"/> points of this one in a row, from i·points.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public BinarySteps Joined(int dimensions, int points)
    {
        var joined = new BinarySteps(dimensions * points);
        int lowBits = BitOperations.Log2((uint)points);
        Span<ulong> own = MemoryMarshal.Cast<double, ulong>(Rows.AsSpan());
        Span<ulong> wide = MemoryMarshal.Cast<double, ulong>(joined.Rows.AsSpan());
        for (int k = 0; k + lowBits < Radix.BinaryDigits; k++)
        {
            for (int j = 0; j < dimensions; j++)
            {
                // The low bits of each index stay as they are, so their columns are taken out again.
                ulong step = own[(k + lowBits) * Stride + j] ^ own[(lowBits - 1) * Stride + j];
                for (int point = 0; point < points; point++)
                {
                    wide[k * joined.Stride + point * dimensions + j] = step;
                }
            }
        }

        return joined;
    }

    /// <summary>
    /// Adds to one vector of coordinates the steps from 0 to an index. They cancel in pairs, but for one at each set bit of its
    /// Gray code.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public T Seek<T>(T origin, long index, nint first)
        where T : struct, IDoubles<T>
    {
        Unchecked<double> rows = Rows.Unchecked() + first;
        nint stride = Stride;
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            origin ^= T.Load(rows, BitOperations.TrailingZeroCount(gray) * stride);
        }

        return origin;
    }

    /// <summary>What the index adds to the numerator of one coordinate.</summary>
    [MethodImpl(AggressiveInlining)]
    public ulong Seek(long index, int dimension)
    {
        Unchecked<double> rows = Rows.Unchecked() + dimension;
        nint stride = Stride;
        ulong numerator = 0;
        for (long gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            numerator ^= rows.Read<ulong>(BitOperations.TrailingZeroCount(gray) * stride);
        }

        return numerator;
    }
}
