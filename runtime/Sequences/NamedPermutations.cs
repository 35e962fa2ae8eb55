namespace SpecializedQmc;

/// <summary>The numbers behind the named options of Halton and Faure sequences, to print or to take elsewhere.</summary>
public static class NamedPermutations
{
    /// <summary>σ(0), …, σ(b − 1): what a Halton coordinate in base b does to each of its digits.</summary>
    /// <param name="permutation">
    /// The named permutation. Faure1992 and Offset exist in any base, and the searched ones in 360 primes.
    /// </param>
    /// <param name="digitBase">The base b.</param>
    /// <exception cref="ArgumentException">The permutation does not exist in that base.</exception>
    public static int[] Of(HaltonPermutation permutation, int digitBase)
    {
        Fault.ThrowIfAny(Rules.Base(digitBase, "Base"));
        var configuration = new HaltonConfiguration(1, permutation, Randomization.None, [digitBase], multipliers: null, permutations: null);
        Fault.ThrowIfAny(Rules.Defined(permutation, "Permutation"));
        if (configuration.Validate() is not null)
        {
            string cause = FormattableString.Invariant($"{permutation} exists only in the first 360 primes, and not in base {digitBase}.");
            throw new ArgumentException($"{cause} Use one of those, or Offset.", nameof(digitBase));
        }

        DigitMap map = configuration.Maps()[0];
        return [.. Enumerable.Range(0, digitBase).Select(digit => map.Apply(position: 0, digit))];
    }

    /// <summary>The multiplier f of each coordinate of a Halton sequence in its default bases. It is 1 where there is none.</summary>
    /// <exception cref="ArgumentException">
    /// There are too many dimensions, or the permutation is Balanced, which f does not define.
    /// </exception>
    public static int[] Multipliers(HaltonPermutation permutation, int dimensions)
    {
        if (permutation == HaltonPermutation.Balanced)
        {
            throw new ArgumentException("Multipliers alone do not define Balanced. Use Of for each base.", nameof(permutation));
        }

        var configuration = new HaltonConfiguration(dimensions, permutation, Randomization.None, null, null, null);
        Fault.ThrowIfAny(configuration.Validate());
        return Array.ConvertAll(configuration.Maps(), map => map.Multiplier);
    }

    /// <summary>The factor of each coordinate of a Faure sequence. They are all 1 for None.</summary>
    /// <param name="factors">The named factors.</param>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="digitBase">A prime base. The default is the smallest that fits.</param>
    /// <exception cref="ArgumentException">A Faure sequence would refuse the same arguments.</exception>
    public static int[] Factors(FaureFactors factors, int dimensions, int? digitBase = null)
    {
        var configuration = new FaureConfiguration(dimensions, factors, PointOrder.Natural, Randomization.None, digitBase, null, null);
        Fault.ThrowIfAny(configuration.Validate());
        return configuration.NamedFactors()?[..dimensions] ?? [.. Enumerable.Repeat(1, dimensions)];
    }
}
