namespace SpecializedQmc;

/// <summary>The deterministic permutation σ applied to every digit of a Halton coordinate.</summary>
#if GENERATOR
internal
#else
public
#endif
enum HaltonPermutation
{
    /// <summary>σ(a) = a: the original sequence.</summary>
    None,

    /// <summary>σ(a) = π_b(a), the recursive permutation of Faure (1992).</summary>
    Faure1992,

    /// <summary>σ(a) = (π_b(a) + ⌈b/2⌉) mod b, from Faure, Dong and Lemieux (2022).</summary>
    Offset,

    /// <summary>σ(a) = f·a mod b with the multipliers of Faure and Lemieux (2009). Covers the first 360 primes.</summary>
    FaureLemieux,

    /// <summary>σ(a) = π_b(f·a mod b) with multipliers that minimise the C_2 criterion. Covers the first 360 primes.</summary>
    Tuned,

    /// <summary>Permutations that keep single coordinates even and minimise the C_2 criterion. Covers the first 360 primes.</summary>
    Balanced,
}
