using System.Numerics;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Kernels;

/// <summary>What each digit of an index becomes in one Halton coordinate: σ_r, then any shift or random permutation of that position.</summary>
internal sealed class HaltonDigits
{
    private readonly DigitExpansion _expansion;
    private readonly ushort[]? _table;
    private readonly int[] _shift;
    private readonly bool _isPermuted;
    private readonly DigitPermutations _permutations;

    /// <summary>For each position, what it and all later ones add to the numerator when their digits are 0.</summary>
    private readonly long[] _zeroTails;

    public HaltonDigits(DigitExpansion expansion, DigitMap map, Randomization randomization = Randomization.None, RandomStream random = default)
    {
        _expansion = expansion;
        Map = map;
        _table = map.IsIdentity ? null : map.Table;
        _isPermuted = randomization.InBase(expansion.Base) == Randomization.DigitPermutation;
        _permutations = _isPermuted ? new(expansion, ref random) : default;
        _shift = _isPermuted || randomization == Randomization.None ? new int[expansion.Digits] : random.NextShift(expansion);
        _zeroTails = new long[expansion.Digits + 1];
        for (int r = expansion.Digits - 1; r >= 0; r--)
        {
            _zeroTails[r] = _zeroTails[r + 1] + Apply(r, 0) * (long)expansion.Weight(r).Value;
        }
    }

    public DigitMap Map { get; }

    /// <summary>The numerator of index 0.</summary>
    public long Origin => _zeroTails[0];

    [MethodImpl(AggressiveInlining)]
    public int Apply(int position, int digit)
    {
        int image = _table is { } table ? table[digit] : Map.IsIdentity ? digit : Map.Apply(position, digit);
        return _isPermuted ? _permutations.Image(position, image) : (int)Lanes.Wrap(new Word((uint)(image + _shift[position])), new Word((uint)Map.Base)).Value;
    }

    /// <summary>The radical inverse one digit at a time, for bases too large for tables.</summary>
    [MethodImpl(AggressiveOptimization)]
    public long Numerator(ulong index)
    {
        Divisor radix = _expansion.Power(1);
        long numerator = 0;
        int r = 0;
        for (; index != 0; r++)
        {
            ulong quotient = radix.Quotient(index);
            numerator = numerator * (long)radix.Value + Apply(r, (int)(index - quotient * radix.Value));
            index = quotient;
        }

        return numerator * (long)_expansion.Power(_expansion.Digits - r).Value + _zeroTails[r];
    }

    /// <summary>In a large base, writes <see cref="Apply"/> at position 0 for consecutive digits, and valid digits up to the end of the last vector.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FillLeading<TW, TD>(int first, int count, Span<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Unchecked<uint> destination = digits;
        (TW radix, TW last, TW shift) = (TW.Of((uint)Map.Base), TW.Of((uint)Map.Base - 1), TW.Of((uint)_shift[0]));
        bool isIdentity = Map.IsIdentity;
        if (_table is null && Map.IsFaure1992)
        {
            ComputeMap<TW, TD>(first, count, digits);
        }
        else if (!isIdentity)
        {
            CopyMap(first, count, digits);
        }

        for (int i = 0; i < count; i += 2 * TD.Count)
        {
            TW image = TW.Min(isIdentity ? TW.Indices + TW.Of((uint)(first + i)) : TW.Load(destination, i), last);
            (_isPermuted ? _permutations.LargeImage(0, image) : Lanes.Wrap(image + shift, radix)).Store(destination, i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void ComputeMap<TW, TD>(int first, int count, Span<uint> digits)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        (long radix, long multiplier) = (Map.Base, Map.Multiplier);
        for (int i = 0; i < 2 * TD.Count; i++)
        {
            digits[i] = (uint)((first + i) * multiplier % radix);
        }

        (TW products, TW step, TW radices) = (TW.Load(digits, 0), TW.Of((uint)(2 * TD.Count * multiplier % radix)), TW.Of((uint)radix));
        for (int i = 0; i < count; i += 2 * TD.Count, products = Lanes.Wrap(products + step, radices))
        {
            Lanes.Wrap(Faure1992Lanes.Permute<TW, TD>((uint)radix, products) + TW.Of((uint)Map.Offset), radices).Store(digits, i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void CopyMap(int first, int count, Span<uint> digits)
    {
        int step = Vector<ushort>.Count;
        if (_table is null || count < step)
        {
            for (int i = 0; i < count; i++)
            {
                digits[i] = (uint)Map.Apply(0, first + i);
            }

            return;
        }

        for (int next = 0; next < count; next += step)
        {
            int i = Math.Min(next, count - step);
            var narrow = new Vector<ushort>(_table, first + i);
            Vector.WidenLower(narrow).CopyTo(digits[i..]);
            Vector.WidenUpper(narrow).CopyTo(digits[(i + step / 2)..]);
        }
    }
}
