namespace SpecializedQmc;

/// <summary>The factor f_j that multiplies the generating matrix of coordinate j of a Faure sequence.</summary>
#if GENERATOR
internal
#else
public
#endif
enum FaureFactors
{
    /// <summary>Every factor is 1: the original sequence.</summary>
    None,

    /// <summary>The permutation π_b of Faure (1992) without its 0. Needs a base above the dimension count.</summary>
    Faure1992,

    /// <summary>(π_b + ⌈b/2⌉) mod b without its 0. Needs a base above the dimension count.</summary>
    Offset,
}
