namespace SpecializedQmc.CompilerServices;

/// <summary>The kinds of sequence. The numbers go into the fingerprints of stored piece results, so they are fixed.</summary>
internal enum SequenceFamily
{
    MonteCarlo = 0,
    Halton = 1,
    Faure = 2,
    Sobol = 3,
    DigitalNet = 4,
    Lattice = 5,
    LatinHypercube = 6,
}
