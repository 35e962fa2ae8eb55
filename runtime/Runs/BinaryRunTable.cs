using System.Numerics;

namespace SpecializedQmc.Runs;

/// <summary>Base 2: the step is an XOR, kept as a table for the three low bits of the offset and one for the rest.</summary>
internal sealed class BinaryRunTable
{
    public const int Size = 1 << 9;

    private const int LowBits = 3;
    private const int LowSize = 1 << LowBits;

    /// <summary>The steps of the low bits, then those of the high bits, as the bits of doubles.</summary>
    private readonly double[] _steps = new double[LowSize + Size / LowSize];

    /// <param name="columns">For each bit of the index, the numerator that it adds.</param>
    public BinaryRunTable(ReadOnlySpan<ulong> columns)
    {
        Span<ulong> steps = MemoryMarshal.Cast<double, ulong>(_steps.AsSpan());
        Combine(columns, steps[..LowSize]);
        Combine(columns[LowBits..], steps[LowSize..]);
    }

    /// <summary>Entry i becomes the XOR of the columns at the set bits of i.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Combine(ReadOnlySpan<ulong> columns, Span<ulong> table)
    {
        table[0] = 0;
        for (int i = 1; i < table.Length; i++)
        {
            table[i] = table[i & (i - 1)] ^ columns[BitOperations.TrailingZeroCount(i)];
        }
    }

    /// <param name="head">1 plus the value at offset 0. The numerator is its mantissa, so steps can be added to its bits.</param>
    /// <param name="offset">The first offset to write.</param>
    /// <param name="values">Receives one value per offset.</param>
    [MethodImpl(AggressiveInlining)]
    public void Fill<T>(double head, int offset, Span<double> values)
        where T : struct, IDoubles<T>
    {
        T heads = T.Of(head);
        T one = T.Of(1);
        Unchecked<double> low = _steps;
        Unchecked<double> high = low + (LowSize + (offset >> LowBits));
        Unchecked<double> destination = values;
        nint length = values.Length;
        nint i = 0;
        int lowOffset = offset & (LowSize - 1);
        if (lowOffset != 0)
        {
            i = Math.Min(LowSize - lowOffset, length);
            FillPart(heads ^ T.Of(high[0]), low + lowOffset, destination, (int)i);
            high += 1;
        }

        // The first two vectors of low steps stay in registers.
        T first = heads ^ T.Load(low, 0);
        T second = heads ^ T.Load(low, T.Count);
        for (; i + LowSize <= length; i += LowSize, high += 1)
        {
            T step = T.Of(high[0]);
            ((first ^ step) - one).Store(destination, i);
            if (T.Count < LowSize)
            {
                ((second ^ step) - one).Store(destination, i + T.Count);
            }

            for (int k = 2 * T.Count; k < LowSize; k += T.Count)
            {
                ((heads ^ T.Load(low, k) ^ step) - one).Store(destination, i + k);
            }
        }

        if (i < length)
        {
            FillPart(heads ^ T.Of(high[0]), low, destination + i, (int)(length - i));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void FillPart<T>(T head, Unchecked<double> steps, Unchecked<double> destination, int count)
        where T : struct, IDoubles<T>
    {
        for (int k = 0; k < count; k += T.Count)
        {
            ((head ^ T.Load(steps, k)) - T.Of(1)).StoreFirst(destination, k, count - k);
        }
    }
}
