using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>One random permutation τ_r per digit position: a stored shuffle up to base 256, a keyed one above.</summary>
internal readonly struct DigitPermutations : IChunkScramble
{
    private readonly int _base;
    private readonly uint[] _keys = [];
    private readonly FeistelPermutation _large;

    /// <summary>For each position, what it and the rest of its chunk give when their input is 0, and their range.</summary>
    private readonly (uint Value, uint Range)[] _zeroTails;

    public DigitPermutations(DigitExpansion expansion, ref RandomStream random)
    {
        _base = expansion.Base;
        ChunkDigits = Radix.DigitsWithin(_base, 1 << 28);
        if (_base <= ByteTable.MaxSize)
        {
            Tables = ByteTable.Allocate(expansion.Digits * _base);
            for (int r = 0; r < expansion.Digits; r++)
            {
                random.NextPermutation(Tables.AsSpan(r * _base, _base));
            }
        }
        else
        {
            _large = new(_base);
            _keys = new uint[expansion.Digits];
            foreach (ref uint key in _keys.AsSpan())
            {
                key = random.NextWord();
            }
        }

        _zeroTails = new (uint, uint)[expansion.Digits];
        for (int r = expansion.Digits - 1; r >= 0; r--)
        {
            (uint value, uint range) = r + 1 == expansion.Digits || (r + 1) % ChunkDigits == 0 ? (0, 1) : _zeroTails[r + 1];
            _zeroTails[r] = (value + (uint)Image(r, 0) * range, range * (uint)_base);
        }
    }

    public int ChunkDigits { get; }

    public byte[] Tables { get; } = [];

    [MethodImpl(AggressiveOptimization)]
    public int Image(int position, int digit) => _base <= ByteTable.MaxSize
        ? Tables[position * _base + digit]
        : (int)LargeImage(position, new Word((uint)digit)).Value;

    /// <summary>τ_r in a base above 256.</summary>
    [MethodImpl(AggressiveInlining)]
    public T LargeImage<T>(int position, T digit)
        where T : struct, IWords<T> => _large.Image(digit, T.Of(_keys[position]));

    [MethodImpl(AggressiveOptimization)]
    public void Apply<T>(in Chunk chunk, int levels, Span<ChunkState<T>> states, Unchecked<byte> tables)
        where T : unmanaged, IWords<T>
    {
        T radix = T.Of((uint)_base);
        int r = chunk.Start;
        for (; r < Math.Min(levels, chunk.End); r++)
        {
            foreach (ref ChunkState<T> state in states)
            {
                T digit = T.MultiplyHigh(state.Fraction, radix);
                T image = _base <= ByteTable.MaxSize ? T.Lookup(tables + r * _base, _base, digit) & T.Of(0xFF) : LargeImage(r, digit);
                state.Fraction *= radix;
                state.Result = state.Result * radix + image;
            }
        }

        for (int i = 0; r < chunk.End && i < states.Length; i++)
        {
            states[i].Result = states[i].Result * T.Of(_zeroTails[r].Range) + T.Of(_zeroTails[r].Value);
        }
    }
}
