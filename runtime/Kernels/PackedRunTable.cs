using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>Bases up to 128: steps are tabulated with four digits to a word, one per byte, and added in byte lanes.</summary>
internal sealed class PackedRunTable : RunTable
{
    /// <summary>The sum of two digits must fit in a byte.</summary>
    public const int MaxBase = 128;

    private readonly DigitExpansion _expansion;
    private readonly LinearScramble? _scramble;

    /// <summary>The number of leading digits that change within a run.</summary>
    private readonly int _active;
    private readonly int _words;
    private readonly int _size;

    /// <summary>
    /// The steps within a block of offsets, one row per word. The first word is filled up with leading zeros,
    /// so that all weights are whole.
    /// </summary>
    private readonly uint[] _steps;

    /// <summary>Likewise from block to block, if a run has more than one.</summary>
    private readonly uint[]? _blockSteps;

    public PackedRunTable(DigitExpansion expansion, int[][] columns, int size, DigitMap map, LinearScramble? scramble)
    {
        _expansion = expansion;
        _scramble = scramble;
        _active = columns[0].Length;
        _words = (_active + 3) / 4;
        _size = size;
        int blockDigits = expansion.Length(size - 1);
        _steps = Tabulate(columns, 0, map);
        _blockSteps = columns.Length > blockDigits ? Tabulate(columns, blockDigits, map) : null;
    }

    private int Stride => _size + Lanes.MaxWords;

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(long head, int offset, Span<double> values, double scale)
    {
        // Three zeros in front stand for the first word's missing digits.
        Unsafe.SkipInit(out DigitBuffer buffer);
        Span<uint> digits = buffer;
        digits[0] = digits[1] = digits[2] = 0;
        long rest = HeadDigits(_expansion, _scramble, head, _active, digits[3..]);
        Unchecked<uint> words = digits;
        for (int w = 0, r = 3 + _active - 4 * _words; w < _words; w++, r += 4)
        {
            Unchecked<uint> four = words + r;
            words[w] = four[0] | four[1] << 8 | four[2] << 16 | four[3] << 24;
        }

        if (_blockSteps is null)
        {
            FillBlock(words, rest, offset, values, scale);
            return;
        }

        Unchecked<uint> blockHead = words + Lanes.MaxWords;
        (int block, offset) = Math.DivRem(offset, _size);
        for (int count; !values.IsEmpty; values = values[count..], offset = 0, block++)
        {
            for (int w = 0; w < _words; w++)
            {
                blockHead[w] = Add(words[w], _blockSteps[w * Stride + block], (uint)_expansion.Base);
            }

            count = Math.Min(_size - offset, values.Length);
            FillBlock(blockHead, rest, offset, values[..count], scale);
        }
    }

    /// <summary>Four digit sums modulo b in one word: a byte that reaches b sets its top bit once 128 − b is added.</summary>
    private static uint Add(uint a, uint b, uint radix) => a + b - (((a + b + (128 - radix) * 0x01010101) >> 7) & 0x01010101) * radix;

    [MethodImpl(AggressiveInlining)]
    private void FillBlock(Unchecked<uint> head, long rest, int offset, Span<double> values, double scale)
    {
        if (Lanes.Use512)
        {
            Fill<Words512, Doubles512>(head, rest, offset, values, scale);
        }
        else
        {
            Fill<Words, Doubles>(head, rest, offset, values, scale);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Fill<TW, TD>(Unchecked<uint> head, long rest, int offset, Span<double> values, double scale)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        uint radix = (uint)_expansion.Base;
        uint range = radix * radix * radix * radix;
        (TW radices, TW firstHead, TW ranges) = (TW.Of(radix * 0x01010101), TW.Of(head[0]), TW.Of(range));
        (TD rests, TD scales, TD weight) = (TD.Of(rest), TD.Of(scale), TD.Of((long)_expansion.Weight(_active - 1).Value));
        (nint words, nint stride) = (_words, Stride);

        Unchecked<uint> steps = _steps.Unchecked() + offset;
        Unchecked<double> destination = values;
        nint last = values.Length - 2 * TD.Count;
        if (words == 1 && last >= 0)
        {
            // So little work per value is bound by its stores, so those are aligned, overlapping at both ends.
            for (nint i = 0, next = 2 * TD.Count - (Lanes.PastCacheLine(destination) & (TD.Count - 1)); ; i = Math.Min(next, last), next += 2 * TD.Count)
            {
                TW word = TW.PackDigits(TW.AddDigits(TW.Load(steps, i), firstHead, radices), radix);
                (TD.ExactMultiplyAdd(word.Lower(), weight, rests) * scales).Store(destination, i);
                (TD.ExactMultiplyAdd(word.Upper(), weight, rests) * scales).Store(destination, i + TD.Count);
                if (i == last)
                {
                    return;
                }
            }
        }

        // Where two words fit in one integer, only every other one is converted to doubles.
        bool inPairs = range < 46341;
        TD shift = TD.Of(inPairs ? range * range : range);
        for (nint i = 0; i < values.Length; i += 2 * TD.Count)
        {
            TW word = TW.PackDigits(TW.AddDigits(TW.Load(steps, i), firstHead, radices), radix);
            TD lower = default;
            TD upper = default;
            for (nint w = 1, at = i + stride; w < words; w++, at += stride)
            {
                TW next = TW.PackDigits(TW.AddDigits(TW.Load(steps, at), TW.Of(head[w]), radices), radix);
                if (inPairs && ((words - w) & 1) != 0)
                {
                    word = word * ranges + next;
                    continue;
                }

                (lower, upper, word) = ((lower + word.Lower()) * shift, (upper + word.Upper()) * shift, next);
            }

            lower = TD.ExactMultiplyAdd(lower + word.Lower(), weight, rests) * scales;
            upper = TD.ExactMultiplyAdd(upper + word.Upper(), weight, rests) * scales;
            Lanes.StorePair(lower, upper, destination, i, values.Length - i);
        }
    }

    /// <summary>The step of offset a·b^c + i is that of i plus (σ(a) − σ(0)) times column c.</summary>
    [MethodImpl(AggressiveOptimization)]
    private uint[] Tabulate(int[][] columns, int firstColumn, DigitMap map)
    {
        int radix = _expansion.Base;
        uint[] steps = new uint[_words * Stride];
        Span<uint> multiples = stackalloc uint[radix];
        multiples[0] = 0;
        for (int w = 0; w < _words; w++)
        {
            Span<uint> row = steps.AsSpan(w * Stride, _size);
            for (int c = firstColumn, known = 1; known < _size; c++, known *= radix)
            {
                uint column = 0;
                for (int k = 0, r = _active - 4 * (_words - w); k < 4; k++, r++)
                {
                    column |= r < 0 ? 0 : (uint)columns[c][r] << (8 * k);
                }

                for (int a = 1; a < radix; a++)
                {
                    multiples[a] = Add(multiples[a - 1], column, (uint)radix);
                }

                for (int a = 1, zero = map.Apply(c, 0); a < radix && a * known < _size; a++)
                {
                    int change = map.Apply(c, a) - zero;
                    uint step = multiples[change + (radix & (change >> 31))];
                    for (int i = 0; i < known; i++)
                    {
                        row[a * known + i] = Add(row[i], step, (uint)radix);
                    }
                }
            }
        }

        return steps;
    }
}
