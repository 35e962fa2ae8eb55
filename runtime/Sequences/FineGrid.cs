namespace SpecializedQmc;

/// <summary>
/// [0,1) cut into n equal strata, each cut again into 2^q units, with as large a q as keeps all n·2^q units within 2^52. A
/// coordinate of a lattice or a Latin hypercube is a whole number of units, its numerator, times the rounded size of one.
/// </summary>
internal readonly struct FineGrid
{
    public FineGrid(long strata)
    {
        UnitsPerStratum = 1L << (int)long.Log2((1L << Radix.BinaryDigits) / strata);
        Denominator = strata * UnitsPerStratum;
        Scale = 1.0 / Denominator;
    }

    public long UnitsPerStratum { get; }

    public long Denominator { get; }

    public double Scale { get; }
}
