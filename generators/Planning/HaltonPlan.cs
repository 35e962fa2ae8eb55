using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Planning;

/// <summary>Which coordinates of a Halton class get code of their own.</summary>
internal sealed class HaltonPlan
{
    /// <summary>
    /// The primes up to the table limit. Code for more outgrows the instruction cache and is slower than one shared loop.
    /// </summary>
    private const int MostUnrolled = 115;

    /// <summary>Each base's digit expansion takes time to compile, and larger bases have too few digits to repay it.</summary>
    public const int LargestScrambledBase = 256;

    public HaltonPlan(HaltonModel model)
    {
        HaltonConfiguration configuration = model.Configuration;
        Model = model;
        Layouts = HaltonLayout.For(configuration.Bases, HaltonLayout.TableLimit);
        Unrolled = Math.Min(Layouts.Length, MostUnrolled);
        Radices = [.. configuration.Maps()
            .Select((map, j) => (Coordinate: j, Radix: new RadixPlan(map)))
            .Where(pair => pair.Radix.Base is > 2 and <= LargestScrambledBase)];
    }

    public HaltonModel Model { get; }

    public HaltonLayout[] Layouts { get; }

    /// <summary>Without a scramble: the number of coordinates, from 0, whose radical inverse is unrolled if they have tables.</summary>
    public int Unrolled { get; }

    /// <summary>With a scramble: the coordinates whose bases get a digit expansion.</summary>
    public (int Coordinate, RadixPlan Radix)[] Radices { get; }

    public bool MixesDigits => Model.Randomization.MixesDigits();
}
