namespace SpecializedQmc;

/// <summary>How a seed changes each coordinate, after any deterministic scrambling.</summary>
#if GENERATOR
internal
#else
public
#endif
enum Randomization
{
    /// <summary>The points are deterministic.</summary>
    None,

    /// <summary>A random digit is added, modulo the base, at each position.</summary>
    DigitalShift,

    /// <summary>A random permutation is applied at each position (Owen 2017).</summary>
    DigitPermutation,

    /// <summary>A random lower triangular matrix and a digital shift (Matoušek 1998). Needs prime bases.</summary>
    LinearScramble,

    /// <summary>A random permutation for every prefix of digits (Owen 1995).</summary>
    NestedScramble,

    /// <summary>A random number is added to each coordinate, modulo 1 (Cranley and Patterson 1976). For lattices only.</summary>
    Shift,
}
