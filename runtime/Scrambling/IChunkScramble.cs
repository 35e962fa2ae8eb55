using SpecializedQmc.Kernels;

namespace SpecializedQmc.Scrambling;

/// <summary>Scrambles consecutive digits that fit in a word, for any number of lanes.</summary>
internal interface IChunkScramble
{
    /// <summary>The digits in each chunk but the last.</summary>
    int ChunkDigits { get; }

    /// <summary>The byte tables that <see cref="Apply"/> reads.</summary>
    byte[] Tables { get; }

    /// <summary>
    /// Sets each state's result. It makes one pass over the states for each level: all levels of one vector in
    /// a row would be a chain of dependent steps longer than a processor looks ahead.
    /// </summary>
    /// <param name="chunk">The positions.</param>
    /// <param name="levels">Input digits from this position on are 0.</param>
    /// <param name="states">One for each vector of points.</param>
    /// <param name="tables">The address of <see cref="Tables"/>.</param>
    void Apply<T>(in Chunk chunk, int levels, Span<ChunkState<T>> states, Unchecked<byte> tables)
        where T : unmanaged, IWords<T>;
}

internal struct ChunkState<T>
    where T : unmanaged, IWords<T>
{
    /// <summary>The chunk's input digits as a binary fraction, if any of them can be non-zero.</summary>
    public T Fraction;

    /// <summary>Carries the earlier input digits from chunk to chunk; 0 at first.</summary>
    public T Prefix;

    /// <summary>The chunk's output digits as an integer; 0 at first.</summary>
    public T Result;

    // Handed from the first to the second pass of a nested level.
    public T Digit;
    public T Hash;
    public T ZeroImage;
}

/// <summary>The digit positions from <see cref="Start"/> up to <see cref="End"/>.</summary>
internal readonly struct Chunk(DigitExpansion expansion, int index, int start, int end)
{
    public readonly int Index = index;
    public readonly int Start = start;
    public readonly int End = end;
    public readonly Divisor Divisor = expansion.Weight(end - 1);
    public readonly double Weight = expansion.Weight(end - 1).Value;
    public readonly double InverseWeight = 1.0 / expansion.Weight(end - 1).Value;
    public readonly double ToFraction = 4294967296.0 / expansion.Power(end - start).Value;

    /// <summary>The middle of the cell of these digits, so that rounding cannot leave it.</summary>
    public Word Fraction(long digits) => new((uint)double.ConvertToIntegerNative<long>((digits + 0.5) * ToFraction));
}
