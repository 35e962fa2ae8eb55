namespace SpecializedQmc.Bench;

[Halton(2, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift2;
[Halton(4, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift4;
[Halton(7, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift7;
[Halton(12, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift12;
[Halton(52, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift52;
[Halton(360, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift360;

[Halton(2, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinearScramble2;
[Halton(4, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinearScramble4;
[Halton(12, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinearScramble12;
[Halton(52, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinearScramble52;
[Halton(360, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinearScramble360;

[Halton(2, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble2;
[Halton(4, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble4;
[Halton(12, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble12;
[Halton(52, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble52;
[Halton(360, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble360;

[Faure(2, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift2;
[Faure(4, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift4;
[Faure(7, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift7;
[Faure(12, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift12;
[Faure(52, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift52;
[Faure(360, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift360;

[Faure(2, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinearScramble2;
[Faure(4, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinearScramble4;
[Faure(12, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinearScramble12;
[Faure(52, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinearScramble52;
[Faure(360, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinearScramble360;

[Faure(2, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble2;
[Faure(4, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble4;
[Faure(12, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble12;
[Faure(52, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble52;
[Faure(360, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble360;

[Sobol(4)] internal sealed partial class SobolNone4;
[Sobol(12)] internal sealed partial class SobolNone12;
[Sobol(52)] internal sealed partial class SobolNone52;

[Sobol(2, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift2;
[Sobol(4, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift4;
[Sobol(7, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift7;
[Sobol(12, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift12;
[Sobol(52, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift52;
[Sobol(360, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift360;

[Sobol(2, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinearScramble2;
[Sobol(4, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinearScramble4;
[Sobol(12, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinearScramble12;
[Sobol(52, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinearScramble52;
[Sobol(360, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinearScramble360;

[Sobol(2, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble2;
[Sobol(4, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble4;
[Sobol(12, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble12;
[Sobol(52, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble52;
[Sobol(360, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble360;

[Halton(8, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class HaltonDigitalShift8;
[Halton(8, Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNestedScramble8;
[Faure(8, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class FaureDigitalShift8;
[Faure(8, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNestedScramble8;
[Sobol(8, Randomization = Randomization.DigitalShift)] internal sealed partial class SobolDigitalShift8;
[Sobol(8, Randomization = Randomization.NestedScramble)] internal sealed partial class SobolNestedScramble8;
[Halton(12, Randomization = Randomization.DigitPermutation)] internal sealed partial class HaltonDigitPermutation12;
[Faure(12, Randomization = Randomization.DigitPermutation)] internal sealed partial class FaureDigitPermutation12;

[CbEvaluator(52, Base = 2)] internal sealed partial class PairScore2;
[CbEvaluator(52, Base = 3)] internal sealed partial class PairScore3;
[CbEvaluator(52, Base = 13)] internal sealed partial class PairScore13;
