using System.Numerics;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>Base 2: the step is an XOR, kept as a table for the three low bits of the offset and one for the rest.</summary>
internal sealed class BinaryRunTable : RunTable
{
    public const int IndexDigits = 9;
    public const int Size = 1 << IndexDigits;

    private const int Group = Lanes.MaxDoubles;

    private readonly LinearBinaryScramble? _scramble;

    /// <summary>The steps within a group, then those from group to group, as the bits of doubles.</summary>
    private readonly double[] _steps = new double[Group + Size / Group];

    public BinaryRunTable(ReadOnlySpan<ulong> columns, LinearBinaryScramble? scramble)
    {
        _scramble = scramble;
        Span<ulong> steps = MemoryMarshal.Cast<double, ulong>(_steps.AsSpan());
        Combine(columns[..3], steps[..Group]);
        Combine(columns[3..], steps[Group..]);

        void Combine(ReadOnlySpan<ulong> bits, Span<ulong> table)
        {
            for (int i = 1; i < table.Length; i++)
            {
                ulong column = bits[BitOperations.TrailingZeroCount(i)];
                int others = i & (i - 1);
                table[i] = others == 0 ? scramble?.Multiply(column) ?? column : table[others] ^ table[i - others];
            }
        }
    }

    public override void Fill(long head, int offset, Span<double> values, double scale)
    {
        head = _scramble?.Apply(head, 0) ?? head;
        if (Lanes.Use512)
        {
            Fill<Doubles512>(head, offset, values, scale);
        }
        else
        {
            Fill<Doubles>(head, offset, values, scale);
        }
    }

    [MethodImpl(AggressiveInlining | AggressiveOptimization)]
    private void Fill<T>(long head, int offset, Span<double> values, double scale)
        where T : struct, IDoubles<T>
    {
        // The numerator becomes the mantissa of a power of two, and subtracting that power leaves the value.
        T power = T.Of(Lanes.TwoTo52 * scale);
        T first = power ^ T.Of(BitConverter.Int64BitsToDouble(head));
        Unchecked<double> low = _steps;
        Unchecked<double> high = low + (Group + (offset >> 3));
        Unchecked<double> destination = values;
        nint i = 0;
        nint length = values.Length;
        if ((offset & 7) != 0)
        {
            i = Math.Min(Group - (offset & 7), length);
            FillPart(first ^ T.Of(high[0]), power, low + (offset & 7), destination, (int)i);
            high = high + 1;
        }

        T steps0 = first ^ T.Load(low, 0);
        T steps1 = first ^ T.Load(low, T.Count);
        for (; i + Group <= length; i += Group, high = high + 1)
        {
            T step = T.Of(high[0]);
            ((steps0 ^ step) - power).Store(destination, i);
            if (T.Count < Group)
            {
                ((steps1 ^ step) - power).Store(destination, i + T.Count);
            }

            for (int k = 2 * T.Count; k < Group; k += T.Count)
            {
                ((first ^ T.Load(low, k) ^ step) - power).Store(destination, i + k);
            }
        }

        if (i < length)
        {
            FillPart(first ^ T.Of(high[0]), power, low, destination + i, (int)(length - i));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void FillPart<T>(T head, T power, Unchecked<double> steps, Unchecked<double> destination, int count)
        where T : struct, IDoubles<T>
    {
        for (int k = 0; k < count; k += T.Count)
        {
            ((head ^ T.Load(steps, k)) - power).StoreFirst(destination, k, count - k);
        }
    }
}
