using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Digits;

/// <summary>The digits of an index as the input of a <see cref="DigitMatrix"/>: two to a word, or one in a very large base.</summary>
internal struct IndexDigits
{
    /// <summary>Up to here a digit fits in 15 bits, and a row's sum of products in 31.</summary>
    public const int LargestPairedBase = 1 << 14;

    public const int BitsInPair = 16;

    private Buffer _words;

    /// <summary>The number of digits, which may count leading zeros.</summary>
    public int Length { get; private set; }

    public readonly uint this[nint word]
    {
        [MethodImpl(AggressiveInlining)]
        get => ((ReadOnlySpan<uint>)_words).Unchecked()[word];
    }

    /// <summary>Any list of digits, such as a column of a matrix.</summary>
    public static IndexDigits Of(int radix, int[] digits)
    {
        int[] withRoom = [.. digits, 0];
        int length = Array.FindLastIndex(digits, digit => digit != 0) + 1;
        IndexDigits result = default;
        result.Set(radix, withRoom, length);
        return result;
    }

    [MethodImpl(AggressiveInlining)]
    public void Expand<TRadix>(TRadix radix, long index)
        where TRadix : struct, IRadix
    {
        Unsafe.SkipInit(out DigitBuffer<int> digits);
        Set(radix.Base, (Span<int>)digits, radix.Expand(index, digits));
    }

    /// <summary>Takes the digits from memory that has room for one more.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Set(int radix, Unchecked<int> digits, int length)
    {
        Unchecked<uint> words = (Span<uint>)_words;
        Length = length;
        if (radix > LargestPairedBase)
        {
            for (nint c = 0; c < length; c++)
            {
                words[c] = (uint)digits[c];
            }

            return;
        }

        digits[length] = 0;
        for (nint c = 0; c < length; c += 2)
        {
            words[c >> 1] = (uint)(digits[c] | (digits[c + 1] << BitsInPair));
        }
    }

    [InlineArray(DigitExpansion.MaxDigits / 2)]
    private struct Buffer
    {
        private uint _first;
    }
}
