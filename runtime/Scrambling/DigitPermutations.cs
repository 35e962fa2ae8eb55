using SpecializedQmc.Digits;

namespace SpecializedQmc.Scrambling;

/// <summary>One random permutation τ_r per digit position: a stored shuffle up to base 256, a keyed one above.</summary>
internal sealed class DigitPermutations
{
    private readonly int _base;
    private readonly byte[] _shuffles = [];
    private readonly uint[] _keys = [];
    private readonly FeistelPermutation _feistel;
    private readonly long[] _zeroTails;

    public DigitPermutations(DigitExpansion expansion, RandomStream random)
    {
        _base = expansion.Base;
        if (IsTabulated)
        {
            // A vector lookup may read a whole table's worth from the last one.
            _shuffles = new byte[(expansion.Digits - 1) * _base + Lanes.ByteValues];
            for (int r = 0; r < expansion.Digits; r++)
            {
                random.NextPermutation(_shuffles.AsSpan(r * _base, _base));
            }
        }
        else
        {
            _feistel = new(_base);
            _keys = new uint[expansion.Digits];
            foreach (ref uint key in _keys.AsSpan())
            {
                key = random.NextWord();
            }
        }

        _zeroTails = new long[expansion.Digits + 1];
        for (int r = expansion.Digits - 1; r >= 0; r--)
        {
            _zeroTails[r] = _zeroTails[r + 1] + Image(r, 0) * (long)expansion.Weight(r).Value;
        }
    }

    private bool IsTabulated => _base <= Lanes.ByteValues;

    [MethodImpl(AggressiveInlining)]
    public int Image(int position, int digit) => IsTabulated ? _shuffles[position * _base + digit] : KeyedImage(position, digit);

    /// <summary>What the positions from one on add to the numerator when their digits are 0.</summary>
    public long ZeroTail(int position) => _zeroTails[position];

    /// <summary>Appends the image of each of a batch's digits at one position to its numerator: numerator·b + τ(digit).</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Append<TW, TD>(int position, Batch batch, int count, Unchecked<double> numerators)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TD radix = TD.Of(_base);
        if (IsTabulated)
        {
            Unchecked<byte> shuffle = _shuffles.Unchecked() + position * _base;
            for (nint i = 0; i < count; i += TW.ByteCount)
            {
                TW.LookupBytes(shuffle, _base, batch.ByteDigits(position).Read<TW>(i)).StoreBytes(batch.LookedUp, i);
            }

            for (nint i = 0; i < count; i += TW.Count)
            {
                Append(TW.LoadWidened(batch.LookedUp, i), radix, numerators + i);
            }

            return;
        }

        Permute<TW, TD>(position, batch.WordDigits(position), count);
        for (nint i = 0; i < count; i += TW.Count)
        {
            Append(TW.Load(batch.WordDigits(position), i), radix, numerators + i);
        }
    }

    /// <summary>Replaces <paramref name="count"/> digits by their images, and whatever follows them in their last vector.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Permute<TW, TD>(int position, Unchecked<uint> digits, int count)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TW largest = TW.Of((uint)_base - 1);
        for (nint i = 0; i < count; i += TW.Count)
        {
            TW inRange = TW.Min(TW.Load(digits, i), largest);
            TW images = IsTabulated
                ? TW.LookupBytes(_shuffles.Unchecked() + position * _base, _base, inRange) & TW.Of(byte.MaxValue)
                : _feistel.Image(inRange, TW.Of(_keys[position]));
            images.Store(digits, i);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Append<TW, TD>(TW images, TD radix, Unchecked<double> numerators)
        where TW : struct, IWords<TW, TD>
        where TD : struct, IDoubles<TD>
    {
        TD.ExactMultiplyAdd(TD.Load(numerators, 0), radix, images.Lower()).Store(numerators, 0);
        TD.ExactMultiplyAdd(TD.Load(numerators, TD.Count), radix, images.Upper()).Store(numerators, TD.Count);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int KeyedImage(int position, int digit) => (int)_feistel.Image(Word.Of((uint)digit), Word.Of(_keys[position])).Value;
}
