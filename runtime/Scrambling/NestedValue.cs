using SpecializedQmc.Digits;

namespace SpecializedQmc.Scrambling;

/// <summary>
/// A <see cref="NestedScramble"/> of one value, with one level in each vector lane. The unscrambled digits fix every
/// prefix beforehand, so no level waits for another. Write <see cref="Digits"/>, then take the three steps in order.
/// A point takes each step for all its coordinates before the next, so that the processor overlaps them.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct NestedValue<TW, TD>(Unchecked<uint> memory)
    where TW : struct, IWords<TW, TD>
    where TD : struct, IDoubles<TD>
{
    /// <summary>The memory that one value needs.</summary>
    public const int Words = 3 * DigitExpansion.MaxDigits;

    private readonly Unchecked<uint> _memory = memory;

    /// <summary>The unscrambled digits, with zeros to the end of their last vector.</summary>
    public Unchecked<uint> Digits => _memory;

    /// <summary>τ(0) after the first step, and the scrambled digits after the second.</summary>
    private Unchecked<uint> Images => _memory + DigitExpansion.MaxDigits;

    /// <summary>The hashes that choose ρ.</summary>
    private Unchecked<uint> Hashes => _memory + 2 * DigitExpansion.MaxDigits;

    /// <summary>The first step: the prefix of each level, which is a running sum of weighted digits, and its hashes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Hash(NestedScramble scramble, int radix, int levels)
    {
        TW prefixKey = TW.Of(scramble.PrefixKey);
        TW earlierPrefix = default;
        for (nint r = 0; r < levels; r += TW.Count)
        {
            TW terms = TW.Load(Digits, r) * TW.Load(scramble.PrefixWeights, r);
            TW prefixesAfter = TW.RunningSums(terms) + earlierPrefix;
            TW begun = PrefixHash.Begin(prefixesAfter - terms, prefixKey);
            earlierPrefix = TW.Last(prefixesAfter);

            TW zeroHashes = PrefixHash.FinishTimes(begun, TW.Load(scramble.ZeroKeys, r), TW.Load(scramble.Radix.ZeroMultipliers, r));
            TW.MultiplyHigh(zeroHashes, TW.Of((uint)radix)).Store(Images, r);
            PrefixHash.Finish(begun, TW.Load(scramble.LevelKeys, r)).Store(Hashes, r);
        }
    }

    /// <summary>
    /// The second step: (τ(0) + ρ(digit)) mod b at the first <paramref name="usedLevels"/>. The later digits are 0, which ρ fixes.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Permute(NestedScramble scramble, int radix, int usedLevels)
    {
        for (nint r = 0; r < usedLevels; r += TW.Count)
        {
            TW permuted = scramble.Permute(radix, TW.Load(Digits, r), TW.Load(Hashes, r));
            Lanes.Wrap(TW.Load(Images, r) + permuted, TW.Of((uint)radix)).Store(Images, r);
        }
    }

    /// <summary>The third step: the scrambled digits as a value.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Sum(VectorDigits lanes, int levels) => lanes.Value<TW, TD>(Images, levels);
}
