// What release 1.0 emitted for these classes is in Frozen. If a generator ran here, each would be defined twice.
// Between them they take every branch of that release's emitters.
using static SpecializedQmc.Randomization;

namespace SpecializedQmc.Tests.Released;

// Bases up to 640 are read through tables, and larger ones digit by digit.
[Halton(1)]
internal sealed partial class VanDerCorput;

[Halton(5, Bases = [2, 3, 631, 641, 1_048_573])]
internal sealed partial class HaltonPlain;

[Halton(18, Permutation = HaltonPermutation.Faure1992, Randomization = DigitalShift)]
internal sealed partial class HaltonShifted;

[Halton(5, Bases = [4, 9, 29, 641, 8209], Permutation = HaltonPermutation.Offset, Randomization = DigitPermutation)]
internal sealed partial class HaltonPermuted;

[Halton(6, Bases = [2, 3, 13, 131, 257, 1009], Permutation = HaltonPermutation.Offset, Randomization = LinearScramble)]
internal sealed partial class HaltonLinear;

[Halton(7, Bases = [2, 9, 5, 7, 53, 131, 1009], Randomization = NestedScramble)]
internal sealed partial class HaltonNested;

[Halton(2, Bases = [641, 165_161], Permutation = HaltonPermutation.Faure1992, Randomization = DigitalShift)]
internal sealed partial class HaltonWithoutTables;

[Halton(4, Permutation = HaltonPermutation.FaureLemieux)]
internal sealed partial class HaltonFaureLemieux;

[Halton(4, Permutation = HaltonPermutation.Tuned)]
internal sealed partial class HaltonTuned;

[Halton(3, Bases = [5, 6, 1009], Multipliers = [3, 5, 400], Permutation = HaltonPermutation.Faure1992)]
internal sealed partial class HaltonOwnMultipliers;

[Halton(2, Permutations = [1, 0, 0, 1, 2, 0, 1, 0, 2, 1], Randomization = DigitalShift)]
internal sealed partial class HaltonOwnPermutations;

// Past 115 coordinates, the emitted code calls back into its base class.
[Halton(120, Randomization = DigitalShift)]
internal sealed partial class HaltonWide;

// Up to 4 coordinates use one vector type, up to 8 one group of entries, and up to 64 one batch of heads.
[Faure(2, Randomization = DigitPermutation)]
internal sealed partial class FaureBinary;

[Faure(1, Order = PointOrder.GrayCode, Randomization = NestedScramble)]
internal sealed partial class FaureBinaryNested;

[Faure(3)]
internal sealed partial class FaurePlain;

[Faure(9, Factors = FaureFactors.Faure1992, Randomization = DigitalShift)]
internal sealed partial class FaureShifted;

[Faure(4, Base = 13, Factors = FaureFactors.Faure1992, Randomization = LinearScramble)]
internal sealed partial class FaureLinear;

[Faure(5, Base = 53, Randomization = NestedScramble)]
internal sealed partial class FaureNested;

[Faure(66, Factors = FaureFactors.Offset, Order = PointOrder.GrayCode, Randomization = DigitalShift)]
internal sealed partial class FaureWide;

[Faure(3, Base = 8209, Multipliers = [1, 77, 8000], Randomization = DigitalShift)]
internal sealed partial class FaureOwnMultipliers;

[Faure(2, Base = 17, Matrices = [1, 0, 3, 2, 6, 0, 5, 4], Randomization = DigitPermutation)]
internal sealed partial class FaureOwnMatrices;

// One coordinate is a scalar store, an odd one overlaps its neighbour, and more than 104 take several passes.
[Sobol(1)]
internal sealed partial class SobolSingle;

[Sobol(3, Order = PointOrder.GrayCode)]
internal sealed partial class SobolGray;

[Sobol(2, Randomization = DigitPermutation)]
internal sealed partial class SobolPermuted;

[Sobol(15, Randomization = LinearScramble)]
internal sealed partial class SobolLinear;

[Sobol(8, Order = PointOrder.GrayCode, Randomization = NestedScramble)]
internal sealed partial class SobolNested;

[Sobol(111, Randomization = DigitalShift)]
internal sealed partial class SobolWide;

// Base 2, the other powers of two and the remaining bases each have their own packing or partition.
[CbEvaluator(3)]
internal sealed partial class BinaryPairs;

[CbEvaluator(2, Base = 5, ProjectionSize = 1)]
internal sealed partial class Singles;

[CbEvaluator(5, Base = 3, ProjectionSize = 3, Window = 3)]
internal sealed partial class WindowedTriples;

[CbEvaluator(4, Base = 4, ProjectionSize = 4)]
internal sealed partial class Quadruples;

[CbEvaluator(5, Bases = [2, 13, 8, 1009, 3])]
internal sealed partial class MixedPairs;
