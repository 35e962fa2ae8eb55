namespace SpecializedQmc.Kernels;

/// <summary>
/// One Halton coordinate in a small base, by lookup tables for groups of digits, with run-time divisors.
/// A table entry is the group's reversed, permuted digits less those of 0, so the zeros past an index add nothing.
/// </summary>
internal readonly struct RadicalInverse(HaltonLayout layout)
{
    /// <summary>With block sizes below 2^12 and indices below 2^52, the high product needs no correction.</summary>
    private readonly ulong _reciprocal = ulong.MaxValue / (ulong)layout.BlockSize + 1;
    private readonly uint _size = (uint)layout.BlockSize;
    private readonly int _groupsAt = layout.GroupsAt;
    private readonly int _blockAt = layout.BlockAt;

    /// <summary>The last group may have fewer digits; its entries are then in units of the last digit.</summary>
    private readonly long[] _weights = layout.HasTables ? [.. Enumerable.Range(0, layout.Groups).Select(layout.Weight)] : [];

    public bool HasTables => _weights.Length > 0;

    /// <summary>Builds this coordinate's tables from its digit permutations and returns the numerator of index 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public long Tabulate(in HaltonLayout shape, Func<int, int, int> permute, short[] groups, double[] blocks)
    {
        long origin = 0;
        for (int g = 0; g < _weights.Length; g++)
        {
            Span<short> table = groups.AsSpan(_groupsAt + g * (int)_size, (int)_size);
            int first = g * shape.GroupDigits;
            int digits = Math.Min(shape.GroupDigits, shape.Digits - first);
            for (int k = 0, known = 1; k < digits; k++, known *= shape.Base)
            {
                int weight = (int)Radix.Power(shape.Base, digits - 1 - k);
                int zero = permute(first + k, 0);
                origin += zero * weight * _weights[g];
                for (int a = 1; a < shape.Base; a++)
                {
                    int step = (permute(first + k, a) - zero) * weight;
                    for (int i = 0; i < known; i++)
                    {
                        table[a * known + i] = (short)(table[i] + step);
                    }
                }
            }
        }

        for (int i = 0; i < _size; i++)
        {
            blocks[_blockAt + i] = groups[_groupsAt + i] * _weights[0];
        }

        return origin;
    }

    /// <summary>What the digit groups of <paramref name="index"/> add to the numerator, the lowest being group <paramref name="group"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Sum(ulong index, int group, short[] groups)
    {
        long sum = 0;
        (ulong reciprocal, nuint size) = (_reciprocal, _size);
        ref short table = ref Unsafe.Add(ref Lanes.First(groups), _groupsAt + group * (int)size);
        ref long weight = ref Unsafe.Add(ref Lanes.First(_weights), group);
        while (index != 0)
        {
            ulong quotient = Divisor.MultiplyHigh(index, reciprocal);
            sum += Unsafe.Add(ref table, (nuint)(index - quotient * size)) * weight;
            index = quotient;
            table = ref Unsafe.Add(ref table, size);
            weight = ref Unsafe.Add(ref weight, 1);
        }

        return sum;
    }

    /// <summary>Within a block, value = (block table + head) · scale, and the sum is exact.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fill<T>(long start, Span<double> column, long origin, double scale, short[] groups, double[] blocks)
        where T : struct, IDoubles<T>
    {
        nint size = (nint)_size;
        ulong block = Divisor.MultiplyHigh((ulong)start, _reciprocal);
        ulong upper = Divisor.MultiplyHigh(block, _reciprocal);
        nint offset = (nint)((ulong)start - block * _size);
        nint second = (nint)(block - upper * _size);
        long upperHead = origin + Sum(upper, 2, groups);
        long secondWeight = _weights[1];
        T scales = T.Of(scale);
        ref short seconds = ref Unsafe.Add(ref Lanes.First(groups), _groupsAt + size);
        ref double table = ref Unsafe.Add(ref Lanes.First(blocks), _blockAt);
        ref double destination = ref Lanes.First(column);
        for (nint left = column.Length; ; offset = 0)
        {
            T head = T.Of(upperHead + Unsafe.Add(ref seconds, second) * secondWeight);
            ref double source = ref Unsafe.Add(ref table, offset);
            nint count = Math.Min(size - offset, left);

            // The last vector may run into the next block, which overwrites it. The table is padded for that.
            nint i = 0;
            for (nint end = Math.Min(count, left - T.Count + 1); i < end; i += T.Count)
            {
                ((T.Load(ref source, i) + head) * scales).Store(ref destination, i);
            }

            if (i < count)
            {
                ((T.Load(ref source, i) + head) * scales).StoreFirst(ref destination, i, (int)(count - i));
            }

            if ((left -= count) == 0)
            {
                return;
            }

            destination = ref Unsafe.Add(ref destination, count);
            if (++second == size)
            {
                second = 0;
                upperHead = origin + Sum(++upper, 2, groups);
            }
        }
    }
}
