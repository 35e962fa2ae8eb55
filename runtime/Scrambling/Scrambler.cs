using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>A randomization of one coordinate that acts on its finished numerator.</summary>
internal abstract class Scrambler
{
    /// <summary>The scrambled numerator. Digits of the input past the length of <paramref name="index"/> must be 0.</summary>
    public abstract long Apply(long numerator, long index);

    public static ColumnScrambler Nested(DigitExpansion expansion, RandomStream random) => expansion.Base switch
    {
        2 => new ChunkedScrambler<NestedBinaryScramble>(expansion, new(ref random)),
        <= ShuffledPermutation.MaxBase => Nested<ShuffledPermutation>(expansion, ref random),
        <= ByteTable.MaxSize => Nested<TwoRoundPermutation>(expansion, ref random),
        _ => Nested<FeistelPermutation>(expansion, ref random),
    };

    private static ChunkedScrambler<NestedScramble<T>> Nested<T>(DigitExpansion expansion, ref RandomStream random)
        where T : struct, IKeyedPermutation<T> => new(expansion, new(expansion, ref random));
}

/// <summary>A scrambler that also works on many numerators at once.</summary>
internal abstract class ColumnScrambler : Scrambler
{
    /// <summary>Replaces the numerators of points up to <paramref name="lastIndex"/> by their scrambled values in [0,1).</summary>
    public abstract void Apply(Span<double> column, long lastIndex);
}
