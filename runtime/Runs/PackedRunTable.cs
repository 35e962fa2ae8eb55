using SpecializedQmc.Digits;

namespace SpecializedQmc.Runs;

/// <summary>
/// Bases up to 128: the head is added to <see cref="PackedSteps"/> in byte lanes, and the digits are packed into a numerator.
/// </summary>
internal sealed class PackedRunTable : RunTable
{
    private readonly int _base;
    private readonly int _words;
    private readonly int _size;
    private readonly double _scale;

    /// <summary>What one unit of the last moving digit adds to the numerator.</summary>
    private readonly double _weight;

    private readonly uint[] _steps;

    /// <summary>The steps from one multiple of the size to the next, if a run is longer than the size.</summary>
    private readonly uint[]? _upperSteps;

    public PackedRunTable(DigitExpansion expansion, int[][] columns, int size, DigitMap map)
        : base(columns[0].Length)
    {
        _base = expansion.Base;
        _words = PackedSteps.WordsFor(MovingDigits);
        _size = size;
        _scale = expansion.Scale;
        _weight = expansion.Weight(MovingDigits - 1).Value;
        _steps = PackedSteps.Tabulate(_base, columns, 0, size, map);
        int lowerDigits = expansion.Length(size - 1);
        _upperSteps = columns.Length > lowerDigits ? PackedSteps.Tabulate(_base, columns, lowerDigits, size, map) : null;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    public override void Fill(Unchecked<uint> head, long rest, int offset, Span<double> values)
    {
        Unsafe.SkipInit(out DigitBuffer<uint> buffer);
        Unchecked<uint> words = (Span<uint>)buffer;
        PackedSteps.Pack(head, MovingDigits, words);
        if (_upperSteps is null)
        {
            AddSteps(words, rest, offset, values);
            return;
        }

        Unchecked<uint> raised = words + _words;
        (int upper, offset) = Math.DivRem(offset, _size);
        while (!values.IsEmpty)
        {
            for (int w = 0; w < _words; w++)
            {
                raised[w] = PackedSteps.Add(words[w], _upperSteps[w * PackedSteps.RowLength(_size) + upper], _base);
            }

            int count = Math.Min(_size - offset, values.Length);
            AddSteps(raised, rest, offset, values[..count]);
            values = values[count..];
            offset = 0;
            upper++;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddSteps(Unchecked<uint> head, long rest, int offset, Span<double> values)
    {
        if (Lanes.Use512)
        {
            AddSteps<Words512, Doubles512>(head, rest, offset, values);
        }
        else
        {
            AddSteps<Words, Doubles>(head, rest, offset, values);
        }
    }

    /// <summary>value = (the moving digits as a number · weight + rest) · scale.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void AddSteps<TW, TD>(Unchecked<uint> head, long rest, int offset, Span<double> values)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        var digits = new Adder<TW, TD>(_steps.Unchecked() + offset, (uint)_base);
        TW firstHead = TW.Of(head[0]);
        TD weight = TD.Of(_weight);
        TD rests = TD.Of(rest);
        TD scale = TD.Of(_scale);
        Unchecked<double> destination = values;
        nint last = values.Length - TW.Count;
        if (_words == 1 && last >= 0)
        {
            // So little work per value is bound by its stores, so those are aligned, overlapping at both ends.
            nint next = TW.Count - (Lanes.PastCacheLine(destination) & (TD.Count - 1));
            for (nint i = 0; ; i = Math.Min(next, last), next += TW.Count)
            {
                TW number = digits.Number(i, firstHead);
                (TD.ExactMultiplyAdd(number.Lower(), weight, rests) * scale).Store(destination, i);
                (TD.ExactMultiplyAdd(number.Upper(), weight, rests) * scale).Store(destination, i + TD.Count);
                if (i == last)
                {
                    return;
                }
            }
        }

        // Converting to doubles is dear, so where two words fit in one integer they are joined first.
        long wordRange = (long)_base * _base * _base * _base;
        bool inPairs = wordRange * wordRange <= int.MaxValue;
        bool startsWithPair = inPairs && _words % 2 == 0;
        TW wordRanges = TW.Of((uint)wordRange);
        TD range = TD.Of(inPairs ? wordRange * wordRange : wordRange);
        nint rowLength = PackedSteps.RowLength(_size);
        nint words = _words;
        for (nint i = 0; i < values.Length; i += TW.Count)
        {
            nint w = 1;
            nint at = i + rowLength;
            TW number = digits.Number(i, firstHead);
            if (startsWithPair)
            {
                number = number * wordRanges + digits.Number(at, TW.Of(head[w++]));
                at += rowLength;
            }

            TD lower = number.Lower();
            TD upper = number.Upper();
            while (w < words)
            {
                number = digits.Number(at, TW.Of(head[w++]));
                at += rowLength;
                if (inPairs)
                {
                    number = number * wordRanges + digits.Number(at, TW.Of(head[w++]));
                    at += rowLength;
                }

                lower = TD.ExactMultiplyAdd(lower, range, number.Lower());
                upper = TD.ExactMultiplyAdd(upper, range, number.Upper());
            }

            lower = TD.ExactMultiplyAdd(lower, weight, rests) * scale;
            upper = TD.ExactMultiplyAdd(upper, weight, rests) * scale;
            Lanes.StorePair(lower, upper, destination, i, values.Length - i);
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly ref struct Adder<TW, TD>(Unchecked<uint> steps, uint radix)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        private readonly Unchecked<uint> _steps = steps;
        private readonly TW _bases = TW.OfBytes((int)radix);
        private readonly TW _pairWeights = TW.Of(Lanes.PairWeights(radix));
        private readonly TW _halfWeights = TW.Of(Lanes.HalfWeights(radix));

        /// <summary>Four digits of the head plus those of a vector of steps, as numbers below b⁴.</summary>
        [MethodImpl(AggressiveInlining)]
        public TW Number(nint at, TW head) =>
            TW.PackDigits(TW.AddSmallDigits(TW.Load(_steps, at), head, _bases), _pairWeights, _halfWeights);
    }
}
