using static SpecializedQmc.Digits.IndexDigits;

namespace SpecializedQmc.Digits;

/// <summary>
/// The map y = (M·a + e) mod b from the m digits of an index to those of one coordinate, with one output digit in each
/// vector lane. Like <see cref="IndexDigits"/>, a word holds the entries of two columns, which one instruction multiplies and adds.
/// </summary>
internal readonly struct DigitMatrix
{
    /// <summary>e, then the columns of M, each padded to whole vectors.</summary>
    private readonly uint[] _words;
    private readonly int _stride;
    private readonly uint _base;

    /// <summary>⌊(2^32 − 1) / b⌋.</summary>
    private readonly uint _reciprocal;

    /// <summary>A map with all entries 0, for the caller to fill.</summary>
    public DigitMatrix(int radix, int digits)
    {
        Digits = digits;
        _base = (uint)radix;
        _reciprocal = uint.MaxValue / _base;
        _stride = Lanes.PadWords(digits);
        _words = new uint[(1 + (IsPaired ? (digits + 1) / 2 : digits)) * _stride];
    }

    public DigitMatrix(int radix, int[][] rows)
        : this(radix, rows.Length)
    {
        Span<uint> column = stackalloc uint[Digits];
        for (int c = 0; c < Digits; c++)
        {
            for (int r = 0; r < Digits; r++)
            {
                column[r] = (uint)rows[r][c];
            }

            SetColumn(c, column);
        }
    }

    public int Digits { get; }

    public Span<uint> Shift => _words.AsSpan(0, Digits);

    private bool IsPaired => _base <= LargestPairedBase;

    /// <summary>Sets a column that is still 0.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void SetColumn(int column, ReadOnlySpan<uint> entries)
    {
        Span<uint> words = WordsOf(column, out int place);
        for (int r = 0; r < words.Length; r++)
        {
            words[r] |= entries[r] << place;
        }
    }

    /// <summary>What one unit of a digit of the index adds to the output digits.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public int[] Column(int column)
    {
        Span<uint> words = WordsOf(column, out int place);
        uint mask = IsPaired ? ushort.MaxValue : uint.MaxValue;
        int[] entries = new int[Digits];
        for (int r = 0; r < entries.Length; r++)
        {
            entries[r] = (int)((words[r] >> place) & mask);
        }

        return entries;
    }

    /// <summary>The map that applies a matrix, given by its columns, and then this map: M·M′·a + e.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public DigitMatrix After(IndexDigits[] innerColumns)
    {
        // A copy without the shift gives M times each column.
        var linear = new DigitMatrix((int)_base, Digits);
        _words.AsSpan(_stride).CopyTo(linear._words.AsSpan(_stride));
        var product = new DigitMatrix((int)_base, Digits);
        Unsafe.SkipInit(out DigitBuffer<uint> column);
        for (int c = 0; c < Digits; c++)
        {
            linear.Apply(innerColumns[c], (Span<uint>)column);
            product.SetColumn(c, column);
        }

        Shift.CopyTo(product.Shift);
        return product;
    }

    /// <summary>Adds M·digits to the shift, so that the input counts from those digits.</summary>
    public void MoveOrigin(in IndexDigits digits)
    {
        Unsafe.SkipInit(out DigitBuffer<uint> moved);
        Apply(digits, (Span<uint>)moved);
        moved[..Digits].CopyTo(Shift);
    }

    /// <summary>Writes all output digits, and zeros to the end of their last vector.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Apply(in IndexDigits input, Unchecked<uint> output)
    {
        if (Lanes.Use512)
        {
            Apply<Words512, Doubles512>(input, Digits, output);
        }
        else
        {
            Apply<Words, Doubles>(input, Digits, output);
        }
    }

    /// <summary>The same for the vectors that hold the first <paramref name="rows"/> output digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Apply<TW, TD>(in IndexDigits input, int rows, Unchecked<uint> output)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        if (!IsPaired)
        {
            ApplyInLargeBase(input, output);
            return;
        }

        nint pairs = (input.Length + 1) >> 1;
        nint stride = _stride;
        TW radix = TW.Of(_base);
        for (nint row = 0; row < rows; row += TW.Count)
        {
            Unchecked<uint> words = _words.Unchecked() + row;
            TW sum = TW.Load(words, 0);
            for (nint pair = 0, at = stride; pair < pairs; pair++, at += stride)
            {
                sum += TW.MultiplyPairs(TW.Of(input[pair]), TW.Load(words, at));
            }

            // The quotient is exact or 1 too small, which leaves a remainder below 2b.
            TW quotient = TW.MultiplyHigh(sum, TW.Of(_reciprocal));
            Lanes.Wrap(sum - quotient * radix, radix).Store(output, row);
        }
    }

    /// <summary>Such a base has at most three digits, whose products need 64 bits.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void ApplyInLargeBase(in IndexDigits input, Unchecked<uint> output)
    {
        output.Slice(0, _stride).Clear();
        for (int r = 0; r < Digits; r++)
        {
            ulong sum = _words[r];
            for (int c = 0; c < input.Length; c++)
            {
                sum += (ulong)input[c] * _words[(c + 1) * _stride + r];
            }

            output[r] = (uint)(sum % _base);
        }
    }

    /// <summary>The words that hold a column, and the bit at which its entries start.</summary>
    [MethodImpl(AggressiveInlining)]
    private Span<uint> WordsOf(int column, out int place)
    {
        place = IsPaired ? column % 2 * BitsInPair : 0;
        return _words.AsSpan((1 + (IsPaired ? column / 2 : column)) * _stride, Digits);
    }
}
