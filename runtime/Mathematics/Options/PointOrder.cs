namespace SpecializedQmc;

/// <summary>The order in which a digital sequence visits its points. Both orders give the same first b^k points.</summary>
#if GENERATOR
internal
#else
public
#endif
enum PointOrder
{
    /// <summary>The generating matrices act on the digits of the index.</summary>
    Natural,

    /// <summary>Digit a_r of the index is first replaced by (a_r − a_(r+1)) mod b.</summary>
    GrayCode,
}
