using SpecializedQmc.Digits;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.Halton;

/// <summary>
/// What each digit of an index becomes in one Halton coordinate: σ_r, then any shift or random permutation of that position.
/// Bases too large for <see cref="RadicalInverse"/> tables compute their values from it directly.
/// </summary>
internal sealed class HaltonDigits
{
    private const int MostAtOnce = 256;

    private readonly DigitExpansion _expansion;
    private readonly DigitMap _map;
    private readonly ushort[]? _table;
    private readonly int[] _shift;
    private readonly DigitPermutations? _permutations;

    /// <summary>For each position, what it and all later ones add to the numerator when their digits are 0.</summary>
    private readonly long[] _zeroTails;

    public HaltonDigits(DigitExpansion expansion, DigitMap map, Randomization randomization, RandomStream random)
    {
        _expansion = expansion;
        _map = map;
        _table = map.IsIdentity ? null : map.Table;
        _shift = new int[expansion.Digits];
        switch (randomization.InBase(expansion.Base))
        {
            case Randomization.DigitalShift:
                random.NextShift(expansion.Base, _shift);
                break;
            case Randomization.DigitPermutation:
                _permutations = new(expansion, random);
                break;
        }

        _zeroTails = new long[expansion.Digits + 1];
        for (int r = expansion.Digits - 1; r >= 0; r--)
        {
            _zeroTails[r] = _zeroTails[r + 1] + Apply(r, 0) * (long)expansion.Weight(r).Value;
        }
    }

    /// <summary>The numerator of index 0.</summary>
    public long Origin => _zeroTails[0];

    [MethodImpl(AggressiveInlining)]
    public int Apply(int position, int digit)
    {
        int image = digit;
        if (_table is { } table)
        {
            image = table[digit];
        }
        else if (!_map.IsIdentity)
        {
            image = _map.Apply(position, digit);
        }

        return _permutations is null ? _map.Wrap(image + _shift[position]) : _permutations.Image(position, image);
    }

    /// <summary>The radical inverse, one digit at a time.</summary>
    [MethodImpl(AggressiveInlining)]
    public long Numerator(ulong index) => NumeratorFrom(0, index);

    /// <summary>Over a run of b indices only the first digit changes: value = (its image · its weight + the rest) · scale.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Fill<TW, TD>(long start, Span<double> column, double scale)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        Span<uint> images = stackalloc uint[MostAtOnce + Lanes.MaxWords];
        TW radix = TW.Of((uint)_map.Base);
        TW shift = TW.Of((uint)_shift[0]);
        TD weight = TD.Of((long)_expansion.Weight(0).Value);
        TD scales = TD.Of(scale);
        while (!column.IsEmpty)
        {
            ulong run = _expansion.Power(1).Quotient((ulong)start);
            int first = (int)(start - (long)run * _map.Base);
            int count = Math.Min(Math.Min(MostAtOnce, column.Length), _map.Base - first);
            DigitMapLanes.Write<TW, TD>(_map, first, count, images);
            _permutations?.Permute<TW, TD>(0, images, count);
            TD rest = TD.Of(NumeratorFrom(1, run));
            for (nint i = 0; i < count; i += TW.Count)
            {
                TW digits = Lanes.Wrap(TW.Load(images, i) + shift, radix);
                TD lower = TD.ExactMultiplyAdd(digits.Lower(), weight, rest) * scales;
                TD upper = TD.ExactMultiplyAdd(digits.Upper(), weight, rest) * scales;
                Lanes.StorePair(lower, upper, column, i, count - i);
            }

            column = column[count..];
            start += count;
        }
    }

    /// <summary>What the positions from one on add to the numerator, given their digits as a number.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private long NumeratorFrom(int position, ulong digits)
    {
        Divisor radix = _expansion.Power(1);
        long numerator = 0;
        for (; digits != 0; position++)
        {
            ulong quotient = radix.Quotient(digits);
            numerator = numerator * (long)radix.Value + Apply(position, (int)(digits - quotient * radix.Value));
            digits = quotient;
        }

        return numerator * (long)_expansion.Power(_expansion.Digits - position).Value + _zeroTails[position];
    }
}
