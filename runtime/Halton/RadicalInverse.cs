using SpecializedQmc.CompilerServices;
using SpecializedQmc.Digits;

namespace SpecializedQmc.Halton;

/// <summary>One Halton coordinate in a small base, from its <see cref="DigitGroups"/>, with run-time divisors.</summary>
internal readonly struct RadicalInverse(HaltonLayout layout)
{
    /// <summary>A fill writes this many values in each round of its loop.</summary>
    private const int ValuesPerRound = HaltonLayout.Overrun;

    /// <summary>2^64 / size. With sizes below 2^12 and indices below 2^52, the high product needs no correction.</summary>
    private readonly ulong _reciprocal = ulong.MaxValue / (ulong)layout.GroupSize + 1;

    /// <summary>What one unit of each group's entry adds to the numerator.</summary>
    private readonly long[] _weights = layout.HasTables ? [.. Enumerable.Range(0, layout.Groups).Select(layout.Weight)] : [];

    public HaltonLayout Layout { get; } = layout;

    public int GroupsAt => Layout.GroupsAt;

    public bool HasTables => Layout.HasTables;

    /// <summary>Builds this coordinate's tables from its digit permutations.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Tabulate(HaltonDigits digits, short[] groups, double[] fillTables)
    {
        int size = Layout.GroupSize;
        for (int group = 0; group < _weights.Length; group++)
        {
            TabulateGroup(digits, group, groups.AsSpan(GroupsAt + group * size, size));
        }

        for (int i = 0; i < size; i++)
        {
            fillTables[Layout.FirstFillAt + i] = groups[GroupsAt + i] * _weights[0];
            fillTables[Layout.SecondFillAt + i] = groups[GroupsAt + size + i] * _weights[1];
        }

        // The first table runs on with its own first entries less 2^52. FillRun says why.
        for (int i = 0; i < ValuesPerRound; i++)
        {
            fillTables[Layout.FirstFillAt + size + i] = fillTables[Layout.FirstFillAt + i] - Lanes.TwoTo52;
        }
    }

    /// <summary>
    /// What the digit groups of <paramref name="index"/> add to the numerator, the lowest being group <paramref name="group"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public long Sum(ulong index, int group, short[] groups)
    {
        ulong reciprocal = _reciprocal;
        nint size = Layout.GroupSize;
        Unchecked<short> table = groups.Unchecked() + (GroupsAt + group * size);
        Unchecked<long> weights = _weights.Unchecked() + group;
        long sum = 0;
        while (index != 0)
        {
            ulong quotient = Divisor.MultiplyHigh(index, reciprocal);
            sum += table[(nint)index - (nint)quotient * size] * weights[0];
            index = quotient;
            table += size;
            weights += 1;
        }

        return sum;
    }

    /// <summary>A run is size² indices, over which only the two lowest groups change.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Fill<T>(long start, Span<double> column, long origin, double scale, short[] groups, double[] fillTables)
        where T : struct, IDoubles<T>
    {
        ulong run = Divisor.MultiplyHigh(Divisor.MultiplyHigh((ulong)start, _reciprocal), _reciprocal);
        nint runLength = Layout.GroupSize * Layout.GroupSize;
        nint offset = (nint)(start - (long)run * runLength);
        while (!column.IsEmpty)
        {
            int count = (int)Math.Min(column.Length, runLength - offset);
            FillRun<T>(fillTables.Unchecked() + Layout.FirstFillAt, offset, origin + Sum(run, 2, groups), scale, column, count);
            column = column[count..];
            offset = 0;
            run++;
        }
    }

    /// <summary>entry + head, with the next head where the entry is one of the marked ones past the table's end.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T AddHead<T>(T entries, T ownHead, T raisedNextHead)
        where T : struct, IDoubles<T>
    {
        // This sum is written as a product with 1, which runs on units that would otherwise be idle.
        T own = T.ExactMultiplyAdd(entries, T.Of(1), ownHead);
        return T.IfLess(own, default, entries + raisedNextHead, own);
    }

    /// <summary>
    /// value = (first group's entry + second group's entry + head) · scale, where the sums are exact.
    /// Stores are aligned to the destination, so a round can pass the end of the first group's table, where the second
    /// group goes up by one. The table repeats its first entries there, less 2^52. A lane that reads one gets a negative
    /// sum, and so takes the second group's next entry, plus 2^52 to cancel the mark. No branch depends on where that is.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private void FillRun<T>(Unchecked<double> firsts, nint offset, double head, double scale, Unchecked<double> destination, nint count)
        where T : struct, IDoubles<T>
    {
        nint size = Layout.GroupSize;

        // ⌊n / size⌋ = n · this >> 32, exactly for n below size².
        ulong shortReciprocal = (_reciprocal >> 32) + 1;
        Unchecked<double> seconds = firsts + (size + ValuesPerRound);
        if (count < ValuesPerRound)
        {
            for (nint i = 0; i < count; i++)
            {
                nint second = (nint)((ulong)(offset + i) * shortReciprocal >> 32);
                destination[i] = (firsts[offset + i - second * size] + seconds[second] + head) * scale;
            }

            return;
        }

        T heads = T.Of(head);
        T raisedHeads = T.Of(head + Lanes.TwoTo52);
        T scales = T.Of(scale);
        nint last = count - ValuesPerRound;
        nint next = ValuesPerRound - Lanes.PastCacheLine(destination);
        for (nint i = 0; ; i = Math.Min(next, last), next += ValuesPerRound)
        {
            nint second = (nint)((ulong)(offset + i) * shortReciprocal >> 32);
            Unchecked<double> entries = firsts + (offset + i - second * size);
            T ownHead = T.Of(seconds[second]) + heads;
            T nextHead = T.Of(seconds[second + 1]) + raisedHeads;
            for (int k = 0; k < ValuesPerRound; k += 2 * T.Count)
            {
                (AddHead(T.Load(entries, k), ownHead, nextHead) * scales).Store(destination, i + k);
                (AddHead(T.Load(entries, k + T.Count), ownHead, nextHead) * scales).Store(destination, i + k + T.Count);
            }

            if (i == last)
            {
                return;
            }
        }
    }

    /// <summary>Adds one digit at a time: the entry of a·b^k + i is that of i plus what digit a adds there.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void TabulateGroup(HaltonDigits digits, int group, Span<short> table)
    {
        int radix = Layout.Base;
        int first = group * Layout.GroupDigits;

        // The last group may have fewer digits.
        int count = Math.Min(Layout.GroupDigits, Layout.Digits - first);
        int known = 1;
        for (int k = 0; k < count; k++)
        {
            int weight = (int)Radix.Power(radix, count - 1 - k);
            int zero = digits.Apply(first + k, 0);
            int at = known;
            for (int a = 1; a < radix; a++)
            {
                int step = (digits.Apply(first + k, a) - zero) * weight;
                foreach (short lower in table[..known])
                {
                    table[at++] = (short)(lower + step);
                }
            }

            known = at;
        }
    }
}
