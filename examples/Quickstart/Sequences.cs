using SpecializedQmc;

namespace Quickstart;

[Halton(12, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)]
sealed partial class Market;

[Faure(12, Randomization = Randomization.NestedScramble)]
sealed partial class Months;

[Sobol(12, Randomization = Randomization.LinearScramble)]
sealed partial class Rays;
