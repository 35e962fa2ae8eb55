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

    /// <summary>Builds this coordinate's tables from its digit permutations.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Tabulate(in HaltonLayout shape, HaltonDigits digits, short[] groups, double[] blocks)
    {
        int radix = shape.Base;
        for (int g = 0; g < _weights.Length; g++)
        {
            Span<short> table = groups.AsSpan(_groupsAt + g * (int)_size, (int)_size);
            int first = g * shape.GroupDigits;
            int count = Math.Min(shape.GroupDigits, shape.Digits - first);
            for (int r = first, known = 1, weight = (int)Radix.Power(radix, count - 1); r < first + count; r++, known *= radix, weight /= radix)
            {
                int zero = digits.Apply(r, 0);
                for (int a = 1, at = known; a < radix; a++)
                {
                    int step = (digits.Apply(r, a) - zero) * weight;
                    foreach (short lower in table[..known])
                    {
                        table[at++] = (short)(lower + step);
                    }
                }
            }
        }

        for (int i = 0; i < _size; i++)
        {
            blocks[_blockAt + i] = groups[_groupsAt + i] * _weights[0];
            blocks[shape.SecondAt + i] = groups[_groupsAt + _size + i] * _weights[1];
        }

        for (int i = 0; i < HaltonLayout.Overrun; i++)
        {
            blocks[_blockAt + _size + i] = blocks[_blockAt + i] - Lanes.TwoTo52;
        }
    }

    /// <summary>What the digit groups of <paramref name="index"/> add to the numerator, the lowest being group <paramref name="group"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Sum(ulong index, int group, short[] groups)
    {
        long sum = 0;
        (ulong reciprocal, nuint size) = (_reciprocal, _size);
        Unchecked<short> table = groups.Unchecked() + (_groupsAt + group * (int)size);
        Unchecked<long> weight = _weights.Unchecked() + group;
        while (index != 0)
        {
            ulong quotient = Divisor.MultiplyHigh(index, reciprocal);
            sum += table[(nuint)(index - quotient * size)] * weight[0];
            index = quotient;
            table = table + (nint)size;
            weight = weight + 1;
        }

        return sum;
    }

    /// <summary>value = (first group + second group + head) · scale, where the sums are exact and the head changes rarely.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Fill<T>(long start, Span<double> column, long origin, double scale, short[] groups, double[] blocks)
        where T : struct, IDoubles<T>
    {
        ulong upper = Divisor.MultiplyHigh(Divisor.MultiplyHigh((ulong)start, _reciprocal), _reciprocal);
        nint period = (nint)(_size * _size);
        nint low = (nint)(start - (long)upper * period);
        for (int count; !column.IsEmpty; column = column[count..], low = 0, upper++)
        {
            count = (int)Math.Min(column.Length, period - low);
            FillRun<T>(blocks.Unchecked() + _blockAt, low, origin + Sum(upper, 2, groups), scale, column, count);
        }
    }

    /// <summary>One sum is written as a product with 1, which runs on units that would otherwise be idle.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Choose<T>(T entries, T ownHead, T nextHead)
        where T : struct, IDoubles<T>
    {
        T own = T.ExactMultiplyAdd(entries, T.Of(1), ownHead);
        return T.IfLess(own, default, entries + nextHead, own);
    }

    /// <summary>
    /// Takes 16 values a step, aligned to the destination and not to the blocks, so no branch depends on where a block
    /// ends. Entries past the end make the sum negative, which marks the lanes that need the next block's head.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void FillRun<T>(Unchecked<double> table, nint low, double head, double scale, Unchecked<double> destination, nint count)
        where T : struct, IDoubles<T>
    {
        const int Step = HaltonLayout.Overrun;
        (nint size, ulong reciprocal) = ((nint)_size, (_reciprocal >> 32) + 1);
        Unchecked<double> seconds = table + (size + Step);
        if (count < Step)
        {
            for (nint k = 0; k < count; k++)
            {
                nint block = (nint)((ulong)(low + k) * reciprocal >> 32);
                destination[k] = (table[low + k - block * size] + seconds[block] + head) * scale;
            }

            return;
        }

        (T heads, T raisedHeads, T scales) = (T.Of(head), T.Of(head + Lanes.TwoTo52), T.Of(scale));
        nint last = count - Step;
        for (nint i = 0, next = Step - Lanes.PastCacheLine(destination); ; i = Math.Min(next, last), next += Step)
        {
            nint block = (nint)((ulong)(low + i) * reciprocal >> 32);
            Unchecked<double> source = table + (low + i - block * size);
            T ownHead = T.Of(seconds[block]) + heads;
            T nextHead = T.Of(seconds[block + 1]) + raisedHeads;
            for (int k = 0; k < Step; k += 2 * T.Count)
            {
                (Choose(T.Load(source, k), ownHead, nextHead) * scales).Store(destination, i + k);
                (Choose(T.Load(source, k + T.Count), ownHead, nextHead) * scales).Store(destination, i + k + T.Count);
            }

            if (i == last)
            {
                return;
            }
        }
    }
}
