using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Planning;

/// <summary>The bases, tables and scales of a Halton class.</summary>
internal sealed class HaltonPlan
{
    /// <summary>The primes up to the table limit. Code for more outgrows the instruction cache and is slower than one shared loop.</summary>
    private const int MaxUnrolled = 115;

    private readonly DigitMap[] _maps;

    public HaltonPlan(Arguments arguments)
    {
        HaltonConfiguration configuration = arguments.AsHalton();
        Arguments = arguments;
        Layouts = HaltonLayout.For(configuration.Bases, HaltonLayout.TableLimit);
        _maps = configuration.Maps();
        Unrolled = [.. Enumerable.Range(0, Math.Min(Layouts.Length, MaxUnrolled))];
    }

    public Arguments Arguments { get; }

    public HaltonLayout[] Layouts { get; }

    /// <summary>The coordinates, from 0, that get a radical inverse of their own.</summary>
    public int[] Unrolled { get; }

    /// <summary>Whether a linear or nested scramble follows, which takes the numerators unscaled.</summary>
    public bool IsScrambledLater => Arguments.Randomization.MixesDigits();

    public double Scale(int j) => IsScrambledLater ? 1 : 1.0 / Radix.Denominator(Layouts[j].Base);

    /// <summary>Whether digits go into the numerator as they are.</summary>
    public bool IsPlain(int j) => _maps[j].IsIdentity && (IsScrambledLater || Arguments.Randomization == Randomization.None);

    /// <summary>The permutations to emit as data. Named ones in large bases would fill megabytes, so the runtime computes those.</summary>
    public int[]? Table(int j) => _maps[j].IsIdentity || (!Layouts[j].HasTables && Arguments.Permutations is null)
        ? null
        : [.. Enumerable.Range(0, _maps[j].Period).SelectMany(r => Enumerable.Range(0, _maps[j].Base).Select(a => _maps[j].Apply(r, a)))];

    /// <summary>The number of digit groups in an index of so many bits.</summary>
    public int GroupsIn(int j, int bits) => Math.Min(Layouts[j].Groups, Radix.DigitsWithin(Layouts[j].BlockSize, (1L << bits) - 1) + 1);
}
