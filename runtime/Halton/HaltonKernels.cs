using System.ComponentModel;
using SpecializedQmc.Digits;
using SpecializedQmc.Halton;
using SpecializedQmc.Nets;
using SpecializedQmc.Scrambling;

namespace SpecializedQmc.CompilerServices;

/// <summary>Joins a Halton configuration to the arithmetic of its bases, and makes its kernel. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HaltonKernels
{
    /// <summary>Code from release 1.0 hands over named permutations as tables in bases up to here, so fingerprints list those.</summary>
    private const int LargestListedBase = 640;

    private readonly DigitMap[] _maps;
    private readonly Randomization _randomization;

    /// <summary>Takes the arguments of a <see cref="HaltonAttribute"/> that have been checked.</summary>
    public HaltonKernels(
        int dimensions,
        HaltonPermutation permutation = default,
        Randomization randomization = default,
        int[]? bases = null,
        int[]? multipliers = null,
        int[]? permutations = null)
        : this(new HaltonConfiguration(dimensions, permutation, randomization, bases, multipliers, permutations).Maps(), randomization)
    {
    }

    internal HaltonKernels(DigitMap[] maps, Randomization randomization)
    {
        _maps = maps;
        _randomization = randomization;
    }

    /// <summary>For no randomization, a digital shift or random digit permutations.</summary>
    [CLSCompliant(false)]
    public SequenceKernel Tabulated<TInverses>(TInverses inverses)
        where TInverses : struct, IRadicalInverses => new TabulatedKernel<TInverses>(inverses, _maps, _randomization).DefinedBy(Describe);

    /// <summary>For linear and nested scrambling.</summary>
    public SequenceKernel Scrambled<TRadices>(TRadices radices)
        where TRadices : struct, IRadices => JoinParts(j => new RadixOf<TRadices>(radices, j, RuntimeRadixOf(j)));

    internal SequenceKernel ScrambledGeneric() => JoinParts(RuntimeRadixOf);

    /// <summary>The kernel of the generic path.</summary>
    internal SequenceKernel Generic() => _randomization.MixesDigits() ? ScrambledGeneric() : Tabulated(default(RuntimeRadicalInverses));

    internal void Describe(RunningHash hash)
    {
        hash.Add((int)SequenceFamily.Halton, (int)_randomization);
        foreach (DigitMap map in _maps)
        {
            if (map.Base > LargestListedBase && !map.IsGiven)
            {
                hash.Add(map.Base, 0, map.Multiplier, map.IsFaure1992 ? 1 : 0, map.Offset);
                continue;
            }

            hash.Add(map.Base, map.Period);
            for (int i = 0; i < map.Period * map.Base; i++)
            {
                hash.Add(map.Apply(position: i / map.Base, digit: i % map.Base));
            }
        }
    }

    private RuntimeRadix RuntimeRadixOf(int dimension) => new(_maps[dimension].Base, _maps[dimension]);

    /// <summary>A kernel for base 2, and one for the bases on each side of it.</summary>
    private SequenceKernel JoinParts<TRadix>(Func<int, TRadix> radixOf)
        where TRadix : struct, IRadix
    {
        List<SequenceKernel> parts = [];
        for (int first = 0; first < _maps.Length; first += parts[^1].Dimensions)
        {
            if (_maps[first].Base == 2)
            {
                parts.Add(BinaryMatrices.Identity(_maps[first]).CreateKernel(new RuntimeShape(1), _randomization, first));
            }
            else
            {
                DigitMap[] untilBinary = [.. _maps.Skip(first).TakeWhile(map => map.Base != 2)];
                parts.Add(ScrambledPart(first, untilBinary, radixOf));
            }
        }

        return new ScrambledKernel([.. parts]).DefinedBy(Describe);
    }

    private SequenceKernel ScrambledPart<TRadix>(int first, DigitMap[] maps, Func<int, TRadix> radixOf)
        where TRadix : struct, IRadix
    {
        var radices = new TRadix[maps.Length];
        for (int k = 0; k < radices.Length; k++)
        {
            radices[k] = radixOf(first + k);
        }

        if (_randomization == Randomization.NestedScramble)
        {
            return new NestedKernel<TRadix>(radices, matrices: null) { FirstCoordinate = first };
        }

        LinearCoordinate[] coordinates = Array.ConvertAll(
            maps, map => new LinearCoordinate(map, new(new DigitExpansion(map.Base)), matrix: null));
        return new LinearKernel<TRadix>(radices, coordinates) { FirstCoordinate = first };
    }
}
