namespace SpecializedQmc;

/// <summary>Which vectors k the criteria c and c̄ range over.</summary>
public enum CbDefinition
{
    /// <summary>Every non-zero k inside a projection; c̄ is the mean of the projections' scores. This gives the paper's tables.</summary>
    Tabulated,

    /// <summary>
    /// Every k with 2 to d non-zero components; c̄ is the mean over those vectors. This is the paper's text, and needs a
    /// bound on |k|.
    /// </summary>
    Written,
}
